namespace Gfl.Admm.Auto;

/// <summary>An edge costs share (Linear |x| + Quadratic |x|^2 / 2), where x = mu_i - mu_j.</summary>
/// <param name="Linear">The paper's LASSO, which keeps borders sharp.</param>
/// <param name="Quadratic">Keeps a lone extreme node from being a cluster.</param>
/// <param name="Gamma">An edge's augmentation weighs its share of this.</param>
internal readonly record struct Penalty(double Linear, double Quadratic, double Gamma);
