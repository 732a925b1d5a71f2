using Gfl.IO.Files;
using Gfl.IO.Tables;

namespace Gfl.IO.Matrices;

/// <summary>SciPy's compressed rows or columns, as a file claims them. Each row or column is a slice.</summary>
/// <param name="Order">Whether the slices are rows or columns.</param>
/// <param name="Sides">The numbers of rows and of columns.</param>
/// <param name="Offsets">Slice s holds the entries from Offsets[s] up to Offsets[s + 1].</param>
/// <param name="Indices">Each entry's place in its slice.</param>
/// <param name="Values">Each entry's value.</param>
internal sealed record CompressedMatrix(
    MatrixOrder Order,
    double[] Sides,
    double[] Offsets,
    double[] Indices,
    double[] Values
)
{
    public SparseEntries ToEntries(string path)
    {
        var matrix = new SparseEntries(path, RequireShape(path), capacity: Values.Length);
        for (int slice = 0; slice < Offsets.Length - 1; slice++)
        {
            for (int entry = (int)Offsets[slice]; entry < Offsets[slice + 1]; entry++)
            {
                matrix.AddToSlice(Order, slice, Indices[entry], Values[entry]);
            }
        }

        return matrix;
    }

    /// <inheritdoc cref="SparseEntries.ToTable"/>
    public AttributeTable ToTable(string path, bool transpose, IEnumerable<string>? names = null)
    {
        MatrixShape shape = RequireShape(path);
        Limits.RequireBacked(path, shape.Rows, shape.Columns, Values.Length);
        int attributes = transpose ? shape.Rows : shape.Columns;
        bool slicesAreNodes = Order == (transpose ? MatrixOrder.ByColumn : MatrixOrder.ByRow);
        AttributeTable? table = slicesAreNodes
            ? TryCopySlices(names ?? ColumnNames.Numbered(attributes), attributes)
            : null;
        return table ?? ToEntries(path).ToTable(transpose, names);
    }

    /// <summary>
    /// Spares a list of all entries. Null at an entry that is repeated or faulty, which that list handles.
    /// </summary>
    private AttributeTable? TryCopySlices(IEnumerable<string> names, int attributes)
    {
        var builder = new AttributeTableBuilder(names);
        int[] columnBuffer = new int[attributes];
        double[] valueBuffer = new double[attributes];
        for (int slice = 0; slice < Offsets.Length - 1; slice++)
        {
            int start = (int)Offsets[slice];
            int length = (int)Offsets[slice + 1] - start;
            if (length > attributes || !TryCopySorted(start, columnBuffer.AsSpan(0, length), valueBuffer, attributes))
            {
                return null;
            }

            builder.AddRow(columnBuffer.AsSpan(0, length), valueBuffer.AsSpan(0, length));
        }

        return builder.Build();
    }

    [MethodImpl(AggressiveOptimization)]
    private bool TryCopySorted(int start, Span<int> columns, Span<double> values, int attributes)
    {
        bool isSorted = true;
        for (int entry = 0; entry < columns.Length; entry++)
        {
            columns[entry] = (int)Indices[start + entry];
            values[entry] = Values[start + entry];
            bool isIndex = columns[entry] == Indices[start + entry] && (uint)columns[entry] < attributes;
            if (!isIndex || double.IsInfinity(values[entry]))
            {
                return false;
            }

            isSorted &= entry == 0 || columns[entry - 1] < columns[entry];
        }

        if (isSorted)
        {
            return true;
        }

        columns.Sort(values[..columns.Length]);
        for (int entry = 1; entry < columns.Length; entry++)
        {
            if (columns[entry - 1] == columns[entry])
            {
                return false;
            }
        }

        return true;
    }

    private MatrixShape RequireShape(string path)
    {
        var shape = MatrixShape.Of(path, Sides);
        if (!Describes(slices: Order == MatrixOrder.ByRow ? shape.Rows : shape.Columns))
        {
            string cause = $"indptr, indices and data do not describe a {shape.Rows} by {shape.Columns} matrix";
            throw InputFile.Error(path, cause);
        }

        return shape;
    }

    private bool Describes(int slices) =>
        Offsets.Length == slices + 1
        && Indices.Length == Values.Length
        && Offsets[0] == 0
        && Offsets[^1] == Values.Length
        && Offsets.All(double.IsInteger)
        && Enumerable.Range(0, slices).All(slice => Offsets[slice] <= Offsets[slice + 1]);
}
