namespace Gfl.Admm.Numerics;

/// <summary>
/// A small row-major matrix of doubles. MathNet's products and Cholesky factors run on the shared thread pool, out of
/// the host's control.
/// </summary>
internal sealed class DoubleMatrix(int rows, int columns)
{
    /// <summary>Rounding can leave a pivot at or below zero, whose root would be useless.</summary>
    private const double MinPivot = 1e-30;

    /// <summary>
    /// A row that keeps no more than this share of its squared length is spanned by the earlier ones.
    /// </summary>
    private const double NegligibleShare = 1e-18;

    public double[] Values { get; } = new double[rows * columns];

    public int Rows => rows;

    public int Columns => columns;

    public ref double this[int row, int column] => ref Values[(row * columns) + column];

    [MethodImpl(AggressiveOptimization)]
    public static DoubleMatrix operator *(DoubleMatrix left, DoubleMatrix right)
    {
        var product = new DoubleMatrix(left.Rows, right.Columns);
        for (int row = 0; row < left.Rows; row++)
        {
            Span<double> target = product.Row(row);
            for (int k = 0; k < left.Columns; k++)
            {
                Vectors.AddScaled(target, left[row, k], right.Row(k));
            }
        }

        return product;
    }

    /// <summary>The matrix of entry(row, column), asked for in row-major order.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static DoubleMatrix Of(int rows, int columns, Func<int, int, double> entry)
    {
        var matrix = new DoubleMatrix(rows, columns);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                matrix[row, column] = entry(row, column);
            }
        }

        return matrix;
    }

    /// <summary>The first rows and columns of a row-major table of this width.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static DoubleMatrix Of(ReadOnlySpan<float> table, int width, int rows, int columns)
    {
        var matrix = new DoubleMatrix(rows, columns);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                matrix[row, column] = table[(row * width) + column];
            }
        }

        return matrix;
    }

    public static DoubleMatrix Identity(int size)
    {
        var identity = new DoubleMatrix(size, size);
        for (int row = 0; row < size; row++)
        {
            identity[row, row] = 1;
        }

        return identity;
    }

    public Span<double> Row(int row) => Values.AsSpan(row * columns, columns);

    [MethodImpl(AggressiveOptimization)]
    public DoubleMatrix Transposed()
    {
        var transposed = new DoubleMatrix(columns, rows);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                transposed[column, row] = this[row, column];
            }
        }

        return transposed;
    }

    public double Trace()
    {
        double trace = 0;
        for (int row = 0; row < rows; row++)
        {
            trace += this[row, row];
        }

        return trace;
    }

    public FloatMatrix ToFloats() => new(Array.ConvertAll(Values, value => (float)value), columns);

    /// <summary>Of a symmetric matrix: the largest eigenvalues, falling, and their vectors as columns.</summary>
    public Eigenpairs Eigen(int count) => SymmetricEigen.Largest(this, count);

    /// <summary>
    /// Replaces the lower triangle of a positive definite matrix with its Cholesky factor, and returns ln det.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public double Factor()
    {
        double logDeterminant = 0;
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                double rest = this[row, column] - Vectors.Dot(Row(row)[..column], Row(column));
                this[row, column] = column < row ? rest / this[column, column] : Math.Sqrt(Math.Max(rest, MinPivot));
            }

            logDeterminant += 2 * Math.Log(this[row, row]);
        }

        return logDeterminant;
    }

    /// <summary>After <see cref="Factor"/>, replaces b with the x that solves A x = b.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Solve(Span<double> vector)
    {
        // L y = b.
        for (int row = 0; row < rows; row++)
        {
            double known = Vectors.Dot(Row(row)[..row], vector);
            vector[row] = (vector[row] - known) / this[row, row];
        }

        // L' x = y.
        for (int row = rows - 1; row >= 0; row--)
        {
            vector[row] /= this[row, row];
            Vectors.AddScaled(vector[..row], -vector[row], Row(row));
        }
    }

    /// <summary>Modified Gram-Schmidt. A row that the earlier ones already span becomes zero.</summary>
    public void OrthonormaliseRows()
    {
        for (int row = 0; row < rows; row++)
        {
            Span<double> vector = Row(row);
            double before = Vectors.Dot(vector, vector);
            for (int earlier = 0; earlier < row; earlier++)
            {
                Vectors.RemoveComponent(vector, Row(earlier));
            }

            double after = Vectors.Dot(vector, vector);
            bool independent = after > NegligibleShare * before;
            Vectors.Scale(vector, independent ? 1 / Math.Sqrt(after) : 0);
        }
    }
}
