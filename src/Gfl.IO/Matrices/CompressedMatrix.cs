using Gfl.IO.Files;
using Gfl.IO.Stores;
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
    StoredNumbers Indices,
    StoredNumbers Values
)
{
    private const int EntriesAtATime = 1024;

    /// <summary>What a count and its column usually take in a wide table.</summary>
    private const int BytesPerEntry = 4;

    /// <summary>A group of indptr, indices and data.</summary>
    public static CompressedMatrix In(StoreGroup group, MatrixOrder order, double[] sides) =>
        new(order, sides, group.Array("indptr").Numbers(), group.Array("indices").Open(), group.Array("data").Open());

    public SparseEntries ToEntries(string path)
    {
        Limits.RequireMemory(path, (double)SparseEntries.BytesPerEntry * Values.Count);
        var matrix = new SparseEntries(path, RequireShape(path), capacity: checked((int)Values.Count));
        double[] indices = new double[EntriesAtATime];
        double[] values = new double[EntriesAtATime];
        for (int slice = 0; slice < Offsets.Length - 1; slice++)
        {
            for (long first = (long)Offsets[slice]; first < Offsets[slice + 1]; first += EntriesAtATime)
            {
                int count = (int)Math.Min(EntriesAtATime, Offsets[slice + 1] - first);
                Indices.CopyTo(first, indices.AsSpan(0, count));
                Values.CopyTo(first, values.AsSpan(0, count));
                for (int entry = 0; entry < count; entry++)
                {
                    matrix.AddToSlice(Order, slice, indices[entry], values[entry]);
                }
            }
        }

        return matrix;
    }

    /// <inheritdoc cref="SparseEntries.ToTable"/>
    public AttributeTable ToTable(string path, bool transpose, IEnumerable<string>? names = null)
    {
        MatrixShape shape = RequireShape(path);
        Limits.RequireBacked(path, shape.Rows, shape.Columns, Values.Count);
        Limits.RequireMemory(path, (double)BytesPerEntry * Values.Count);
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
        double[] indexBuffer = new double[attributes];
        int[] columnBuffer = new int[attributes];
        double[] valueBuffer = new double[attributes];
        for (int slice = 0; slice < Offsets.Length - 1; slice++)
        {
            if (Offsets[slice + 1] - Offsets[slice] > attributes)
            {
                return null;
            }

            long start = (long)Offsets[slice];
            int length = (int)(Offsets[slice + 1] - start);
            Span<double> indices = indexBuffer.AsSpan(0, length);
            Span<int> columns = columnBuffer.AsSpan(0, length);
            Span<double> values = valueBuffer.AsSpan(0, length);
            Indices.CopyTo(start, indices);
            Values.CopyTo(start, values);
            if (!TrySort(indices, columns, values, attributes))
            {
                return null;
            }

            builder.AddRow(columns, values);
        }

        return builder.Build();
    }

    /// <summary>Turns a slice's indices into rising columns, and moves the values with them.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static bool TrySort(ReadOnlySpan<double> indices, Span<int> columns, Span<double> values, int attributes)
    {
        bool isSorted = true;
        for (int entry = 0; entry < columns.Length; entry++)
        {
            columns[entry] = double.ConvertToIntegerNative<int>(indices[entry]);
            bool isIndex = columns[entry] == indices[entry] && (uint)columns[entry] < attributes;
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

        columns.Sort(values);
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
        && Indices.Count == Values.Count
        && Offsets[0] == 0
        && Offsets[^1] == Values.Count
        && Offsets.All(double.IsInteger)
        && Enumerable.Range(0, slices).All(slice => Offsets[slice] <= Offsets[slice + 1]);
}
