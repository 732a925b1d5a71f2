namespace Gfl.Admm;

/// <summary>A lambda that was tried.</summary>
/// <param name="Lambda">Its value.</param>
/// <param name="Score">The log-likelihood of the held-out nodes, or NaN if the fit diverged.</param>
public readonly record struct LambdaScore(double Lambda, double Score);
