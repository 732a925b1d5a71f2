namespace Gfl.Admm.Numerics;

/// <summary>
/// The extreme eigenpairs of a symmetric operator, by Lanczos with full reorthogonalisation. With a step for each dimension
/// the result is exact, repeated eigenvalues included.
/// </summary>
internal sealed class Lanczos
{
    private readonly DoubleMatrix basis;
    private readonly DoubleMatrix mixtures;

    public Lanczos(Func<double[], double[]> multiply, int size, int mostSteps, Func<double> uniform)
    {
        int steps = Math.Min(size, mostSteps);
        basis = new(steps, size);
        var projected = new DoubleMatrix(steps, steps);
        double[] next = new double[size];
        for (int step = 0; step < steps; step++)
        {
            // When the space closes, a random direction opens a new one.
            while (!Orthonormalise(next, step))
            {
                next = [.. next.Select(_ => uniform() - 0.5)];
            }

            next.CopyTo(basis.Row(step));
            next = multiply(next);
            for (int other = Math.Max(0, step - 1); other <= step; other++)
            {
                projected[step, other] = projected[other, step] = Vectors.Dot(next, basis.Row(other));
            }
        }

        (Values, mixtures) = projected.Eigen(steps);
    }

    /// <summary>Falling. Those near either end are the accurate ones.</summary>
    public double[] Values { get; }

    /// <summary>The vectors of these entries of <see cref="Values"/>, as columns.</summary>
    public FloatMatrix VectorsOf(int[] ranks) =>
        (DoubleMatrix.Of(ranks.Length, Values.Length, (pair, step) => mixtures[step, ranks[pair]]) * basis)
            .Transposed()
            .ToTable();

    private bool Orthonormalise(double[] vector, int rows)
    {
        double before = Vectors.Dot(vector, vector);
        for (int row = 0; row < 2 * rows; row++)
        {
            Vectors.AddScaled(vector, -Vectors.Dot(vector, basis.Row(row % rows)), basis.Row(row % rows));
        }

        double after = Vectors.Dot(vector, vector);
        Vectors.AddScaled(vector, (1 / Math.Sqrt(after + 1e-300)) - 1, vector);
        return after > 1e-20 * before;
    }
}
