using MathNet.Numerics.Providers.LinearAlgebra;

namespace Gfl.Admm.Numerics;

/// <summary>
/// A small row-major matrix of doubles. MathNet's products and Cholesky factors run on the shared thread pool, out of
/// the host's control, so only its single-threaded eigensolver is used.
/// </summary>
internal sealed class DoubleMatrix(int rows, int columns)
{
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

    public static DoubleMatrix Of(int rows, int columns, Func<int, int, double> entry)
    {
        var matrix = new DoubleMatrix(rows, columns);
        for (int index = 0; index < matrix.Values.Length; index++)
        {
            matrix.Values[index] = entry(index / columns, index % columns);
        }

        return matrix;
    }

    public Span<double> Row(int row) => Values.AsSpan(row * columns, columns);

    public DoubleMatrix Transposed() => Of(columns, rows, (row, column) => this[column, row]);

    public FloatMatrix ToTable() => new(Array.ConvertAll(Values, value => (float)value), columns);

    /// <summary>Of a symmetric matrix: the largest eigenvalues, falling, and their vectors as columns.</summary>
    public (double[] Values, DoubleMatrix Vectors) Eigen(int count)
    {
        double[] vectors = new double[rows * rows];
        var values = new System.Numerics.Complex[rows];
        ManagedLinearAlgebraProvider.Instance.EigenDecomp(
            true,
            rows,
            Of(rows, rows, (i, j) => (this[i, j] + this[j, i]) / 2).Values,
            vectors,
            values,
            new double[rows * rows]
        );

        // The sign of a vector is arbitrary, so fix it: rounding must not flip an axis.
        int[] starts = [.. Enumerable.Range(0, count).Select(rank => (rows - 1 - rank) * rows)];
        double[] signs = Array.ConvertAll(starts, start =>
            Math.CopySign(1, vectors.Skip(start).Take(rows).MaxBy(Math.Abs))
        );
        return (
            [.. starts.Select(start => values[start / rows].Real)],
            Of(rows, count, (row, rank) => signs[rank] * vectors[starts[rank] + row])
        );
    }

    /// <summary>Replaces the lower triangle of a positive definite matrix with its Cholesky factor, and returns ln det.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double Factor()
    {
        double logDeterminant = 0;
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                double rest = this[row, column] - Vectors.Dot(Row(row)[..column], Row(column));
                this[row, column] = column < row ? rest / this[column, column] : Math.Sqrt(Math.Max(rest, 1e-30));
            }

            logDeterminant += 2 * Math.Log(this[row, row]);
        }

        return logDeterminant;
    }

    /// <summary>After <see cref="Factor"/>, replaces b with the x that solves A x = b.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Solve(Span<double> vector)
    {
        for (int row = 0; row < rows; row++)
        {
            vector[row] = (vector[row] - Vectors.Dot(Row(row)[..row], vector)) / this[row, row];
        }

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
                Vectors.AddScaled(vector, -Vectors.Dot(vector, Row(earlier)), Row(earlier));
            }

            double after = Vectors.Dot(vector, vector);
            Vectors.AddScaled(vector, (after > 1e-18 * before ? 1 / Math.Sqrt(after) : 0) - 1, vector);
        }
    }
}
