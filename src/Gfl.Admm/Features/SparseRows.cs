using Gfl.Admm.Numerics;

namespace Gfl.Admm.Features;

/// <summary>
/// Prepared rows as a sparse matrix, centring included. A sparse row holds its differences from the background, and a 1
/// in
/// an extra last column that stands for the background itself. A missing value counts as its column's mean.
/// </summary>
internal sealed class SparseRows
{
    /// <summary>Beyond this, a float could not hold the difference from the background.</summary>
    private const float LargestBackground = 1e3f;

    private readonly PreparedRows reader;
    private readonly float[]? denseRow;

    public SparseRows(Preprocessor preprocessor, AttributeTable table)
    {
        reader = new(preprocessor, table);
        denseRow = Array.Exists(reader.Background, value => Math.Abs(value) > LargestBackground)
            ? new float[Columns]
            : null;
    }

    public int Columns => reader.Background.Length;

    /// <summary>Appends a row, and lists its missing columns.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Append(int row, SparseMatrix target, List<int> missing)
    {
        missing.Clear();
        if (denseRow is not null)
        {
            reader.ReadDense(row, denseRow);
            for (int column = 0; column < denseRow.Length; column++)
            {
                target.Add(column, Known(denseRow[column], column, missing));
            }
        }
        else
        {
            ReadOnlySpan<double> values = reader.Read(row, out ReadOnlySpan<int> columns);
            bool sparse = values.Length < Columns;
            for (int entry = 0; entry < values.Length; entry++)
            {
                target.Add(
                    columns[entry],
                    Known((float)values[entry], columns[entry], missing)
                        - (sparse ? reader.Background[columns[entry]] : 0)
                );
            }

            target.Add(Columns, sparse ? 1 : 0);
        }

        target.EndRow();
    }

    /// <summary>Axes given as rows, turned into the right-hand side of a product with these rows.</summary>
    public FloatMatrix Extend(DoubleMatrix axes)
    {
        double[] background = Array.ConvertAll(reader.Background, value => (double)value);
        return DoubleMatrix
            .Of(Columns + 1, axes.Rows, (column, axis) =>
                column < Columns ? axes[axis, column] : Vectors.Dot(background, axes.Row(axis))
            )
            .ToFloats();
    }

    /// <summary>The reverse: a product with the transposed rows, turned into axes as rows.</summary>
    public DoubleMatrix Fold(FloatMatrix product) =>
        DoubleMatrix.Of(product.Columns, Columns, (axis, column) =>
            product[column][axis] + ((double)reader.Background[column] * product[Columns][axis])
        );

    [MethodImpl(AggressiveInlining)]
    private static float Known(float value, int column, List<int> missing)
    {
        if (!float.IsNaN(value))
        {
            return value;
        }

        missing.Add(column);
        return 0;
    }
}
