namespace Gfl.Admm;

/// <summary>A report from a running fit.</summary>
/// <param name="Stage">What it is doing, for people.</param>
/// <param name="Fraction">The share of the whole fit that is done, from 0 to 1.</param>
public readonly record struct FitProgress(string Stage, double Fraction);
