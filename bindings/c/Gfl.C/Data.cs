namespace Gfl.C;

/// <summary>gfl_data, field for field.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct Data
{
    /// <summary>For its name and its statistics. Sparse rows can claim any number of columns at no cost.</summary>
    private const long BytesPerColumn = 256;

    private readonly nuint size;
    private readonly int nodes;
    private readonly int columns;
    private readonly nint values;
    private readonly nint rowStarts;
    private readonly nint columnIndices;
    private readonly nint columnNames;
    private readonly nint batches;
    private readonly long edges;
    private readonly nint sources;
    private readonly nint targets;
    private readonly nint weights;

    /// <summary>Valid until the call returns.</summary>
    public AttributeTable BorrowAttributes()
    {
        RequirePossibleShape();
        string[]? names = columnNames == 0 ? null : Caller.Texts(columnNames, columns, "gfl_data.column_names");
        AttributeTable table = rowStarts == 0 ? BorrowDense(names) : BorrowCsr(names);
        return batches == 0 ? table : table.WithBatches(Caller.Texts(batches, nodes, "gfl_data.batches"));
    }

    public Graph CopyGraph() =>
        Graph.FromEdges(
            nodes,
            Caller.Borrow<int>(sources, edges, "gfl_data.sources").Span,
            Caller.Borrow<int>(targets, edges, "gfl_data.targets").Span,
            Caller.Borrow<float>(weights, weights == 0 ? 0 : edges, "gfl_data.weights").Span
        );

    private void RequirePossibleShape()
    {
        if (nodes < 1 || columns < 1)
        {
            throw new InputException($"the data needs a node and a column at least, but is {nodes} by {columns}");
        }

        if (columns * BytesPerColumn > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            throw new StatusException(Status.OutOfMemory, $"{columns} columns need more memory than there is");
        }
    }

    private AttributeTable BorrowDense(string[]? names)
    {
        if (columnIndices != 0)
        {
            throw new StatusException(Status.Misuse, "gfl_data.column_indices is given, but row_starts is NULL");
        }

        ReadOnlyMemory<float> rows = Caller.Borrow<float>(values, (long)nodes * columns, "gfl_data.values");
        return AttributeTable.BorrowDense(rows, columns, names);
    }

    private AttributeTable BorrowCsr(string[]? names)
    {
        ReadOnlyMemory<int> starts = Caller.Borrow<int>(rowStarts, nodes + 1L, "gfl_data.row_starts");
        int entries = starts.Span[^1];
        return AttributeTable.BorrowCsr(
            starts,
            Caller.Borrow<int>(columnIndices, entries, "gfl_data.column_indices"),
            Caller.Borrow<float>(values, entries, "gfl_data.values"),
            columns,
            names
        );
    }
}
