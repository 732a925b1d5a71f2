namespace Gfl.Admm;

/// <summary>The state after one ADMM iteration, as root mean squares over the edges.</summary>
/// <param name="Primal">The size of mu_i - mu_j - nu_ij.</param>
/// <param name="Dual">The size of gamma times the change of nu_ij.</param>
/// <param name="FusedShare">The share of edges whose nu is exactly zero.</param>
public readonly record struct Residuals(double Primal, double Dual, double FusedShare);
