namespace Gfl.Admm.Numerics;

/// <summary>Eigenvalues, falling, and their vectors as columns.</summary>
internal sealed record Eigenpairs(double[] Values, DoubleMatrix Vectors);
