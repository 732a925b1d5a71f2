namespace Gfl.Admm.Numerics;

/// <summary>
/// The extreme eigenpairs of a symmetric operator, by Lanczos with full reorthogonalisation. With a step for each
/// dimension the result is exact, repeated eigenvalues included.
/// </summary>
internal sealed class Lanczos
{
    /// <summary>
    /// Exactly, a product lies along the last two rows of the basis and a new one. A pass over all the rows then takes
    /// out what rounding has left.
    /// </summary>
    private const int RecentRows = 2;

    /// <summary>A pass that leaves less of a vector's squared length has made rounding errors of its own.</summary>
    private const double MinShareOfCleanPass = 0.5;

    /// <summary>A vector that keeps no more than this share of its squared length lay within the basis.</summary>
    private const double NegligibleShare = 1e-20;

    /// <summary>Keeps a vector of zeros from dividing by zero.</summary>
    private const double MinSquaredLength = 1e-300;

    /// <summary>[step][dimension], orthonormal.</summary>
    private readonly DoubleMatrix basis;

    /// <summary>[step][rank]: each eigenvector in terms of the basis.</summary>
    private readonly DoubleMatrix mixtures;

    public Lanczos(Func<double[], double[]> multiply, int size, int maxSteps, Func<double> uniform)
    {
        int steps = Math.Min(size, maxSteps);
        basis = new DoubleMatrix(steps, size);
        DoubleMatrix tridiagonal = BuildBasis(multiply, uniform);
        Eigenpairs pairs = tridiagonal.Eigen(steps);
        Values = pairs.Values;
        mixtures = pairs.Vectors;
    }

    /// <summary>Falling. Those near either end are the accurate ones.</summary>
    public double[] Values { get; }

    /// <summary>The vectors of these entries of <see cref="Values"/>, as columns.</summary>
    public FloatMatrix VectorsOf(int[] ranks)
    {
        var chosen = DoubleMatrix.Of(ranks.Length, Values.Length, (pair, step) => mixtures[step, ranks[pair]]);
        DoubleMatrix asRows = chosen * basis;
        return asRows.Transposed().ToFloats();
    }

    private static double[] RandomDirection(int size, Func<double> uniform)
    {
        double[] direction = new double[size];
        for (int dimension = 0; dimension < size; dimension++)
        {
            direction[dimension] = uniform() - 0.5;
        }

        return direction;
    }

    /// <summary>Fills the basis, and returns the operator as seen in it.</summary>
    private DoubleMatrix BuildBasis(Func<double[], double[]> multiply, Func<double> uniform)
    {
        var projected = new DoubleMatrix(basis.Rows, basis.Rows);
        double[] next = new double[basis.Columns];
        for (int step = 0; step < basis.Rows; step++)
        {
            // When the space closes, a random direction opens a new one.
            while (!TryOrthonormalise(next, rows: step))
            {
                next = RandomDirection(basis.Columns, uniform);
            }

            next.CopyTo(basis.Row(step));
            next = multiply(next);
            for (int other = Math.Max(0, step - 1); other <= step; other++)
            {
                double entry = Vectors.Dot(next, basis.Row(other));
                projected[step, other] = entry;
                projected[other, step] = entry;
            }
        }

        return projected;
    }

    /// <summary>Against the first rows of the basis. False if nothing was left of the vector.</summary>
    private bool TryOrthonormalise(double[] vector, int rows)
    {
        double before = Vectors.Dot(vector, vector);
        double rest = RemoveComponents(vector, Math.Max(0, rows - RecentRows), rows);
        double after = RemoveComponents(vector, first: 0, rows);
        if (after < MinShareOfCleanPass * rest)
        {
            after = RemoveComponents(vector, first: 0, rows);
        }

        Vectors.Scale(vector, 1 / Math.Sqrt(after + MinSquaredLength));
        return after > NegligibleShare * before;
    }

    /// <summary>Along some rows of the basis. It returns the squared length that is left.</summary>
    private double RemoveComponents(double[] vector, int first, int end)
    {
        for (int row = first; row < end; row++)
        {
            Vectors.RemoveComponent(vector, basis.Row(row));
        }
        return Vectors.Dot(vector, vector);
    }
}
