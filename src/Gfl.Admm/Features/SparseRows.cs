using Gfl.Admm.Numerics;
using Gfl.Admm.Transforms;

namespace Gfl.Admm.Features;

/// <summary>
/// Prepared rows as a sparse matrix, centring included. A sparse row holds its differences from the background, and a
/// 1 in an extra last column that stands for the background itself. A missing value counts as its column's mean.
/// </summary>
internal sealed class SparseRows
{
    /// <summary>Beyond this, a float could not hold the difference from the background.</summary>
    private const float LargestBackground = 1e3f;

    private readonly AttributeTable table;
    private readonly PreparedRows prepared;

    /// <summary>Null unless the background is too large for sparse rows.</summary>
    private readonly float[]? denseRow;

    public SparseRows(Preprocessor preprocessor, AttributeTable table)
    {
        this.table = table;
        prepared = new PreparedRows(preprocessor, table);
        EmptyIsMissing = preprocessor.Rows.EmptyIsMissing;
        bool isFarFromZero = Array.Exists(prepared.Background, value => Math.Abs(value) > LargestBackground);
        denseRow = isFarFromZero ? new float[Columns] : null;
    }

    public int Columns => prepared.Background.Length;

    /// <inheritdoc cref="RowTransform.EmptyIsMissing"/>
    public bool EmptyIsMissing { get; }

    /// <summary>What appending a row takes, unless its transform fills in the entries that are not stored.</summary>
    public int UsualEntries(int row) => denseRow?.Length ?? table.GetRow(row, out _).Length + 1;

    /// <summary>Appends a row, and lists its missing columns.</summary>
    public void Append(int row, SparseMatrix target, List<int> missing)
    {
        missing.Clear();
        if (denseRow is null)
        {
            AppendStored(row, target, missing);
        }
        else
        {
            AppendDense(row, denseRow, target, missing);
        }

        target.EndRow();
    }

    /// <summary>Axes given as rows, turned into the right-hand side of a product with these rows.</summary>
    [MethodImpl(AggressiveOptimization)]
    public FloatMatrix Extend(DoubleMatrix axes)
    {
        double[] background = Array.ConvertAll(prepared.Background, value => (double)value);
        var factor = new FloatMatrix(Columns + 1, axes.Rows);
        for (int axis = 0; axis < axes.Rows; axis++)
        {
            for (int column = 0; column < Columns; column++)
            {
                factor[column][axis] = (float)axes[axis, column];
            }

            factor[Columns][axis] = (float)Vectors.Dot(background, axes.Row(axis));
        }

        return factor;
    }

    /// <summary>The reverse: a product with the transposed rows, turned into axes as rows.</summary>
    [MethodImpl(AggressiveOptimization)]
    public DoubleMatrix Fold(FloatMatrix product)
    {
        var axes = new DoubleMatrix(product.Columns, Columns);
        for (int axis = 0; axis < axes.Rows; axis++)
        {
            double ofBackground = product[Columns][axis];
            for (int column = 0; column < Columns; column++)
            {
                axes[axis, column] = product[column][axis] + (prepared.Background[column] * ofBackground);
            }
        }

        return axes;
    }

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

    [MethodImpl(AggressiveOptimization)]
    private void AppendStored(int row, SparseMatrix target, List<int> missing)
    {
        ReadOnlySpan<double> values = prepared.Read(row, out ReadOnlySpan<int> columns);
        bool sparse = values.Length < Columns;
        for (int entry = 0; entry < values.Length; entry++)
        {
            int column = columns[entry];
            float background = sparse ? prepared.Background[column] : 0;
            target.Add(column, Known((float)values[entry], column, missing) - background);
        }

        target.Add(Columns, sparse ? 1 : 0);
    }

    [MethodImpl(AggressiveOptimization)]
    private void AppendDense(int row, float[] buffer, SparseMatrix target, List<int> missing)
    {
        prepared.ReadDense(row, buffer);
        for (int column = 0; column < buffer.Length; column++)
        {
            target.Add(column, Known(buffer[column], column, missing));
        }
    }
}
