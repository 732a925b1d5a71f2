namespace Gfl.Admm.Auto;

/// <summary>When a solve ends.</summary>
/// <param name="Tolerance">Of both residuals.</param>
/// <param name="MaxChecks">Of the residuals, after which it ends anyway.</param>
/// <param name="SweepsPerCheck">At least 1.</param>
internal readonly record struct StoppingRule(double Tolerance, int MaxChecks, int SweepsPerCheck);
