namespace Gfl.Cli.Input;

/// <summary>Reads a graph from rows of cells or from a matrix, in whichever layout it has.</summary>
internal static class EdgeTable
{
    private static readonly EdgeNumber Entries = EdgeNumber.Weight("the entries");

    public static EdgeSet Read(Rows rows, GraphRequest request) =>
        EdgeLayoutGuess.OfTable(rows, request.Layout) switch
        {
            _ when rows.Preview.Count == 0 => new EdgeSet(rows.Path, new NodeIds()),
            EdgeLayout.Matrix => ReadAdjacency(rows, request),
            EdgeLayout.Rows => ReadRowsOfEnds(rows, request),
            _ => EdgeListReader.Read(rows, EdgeListGuess.Decide(rows, request)),
        };

    /// <param name="path">The file.</param>
    /// <param name="array">A dense one, which may be square or hold the ends of edges.</param>
    /// <param name="named">The layout that its name suggests.</param>
    /// <param name="weights">An array of them beside it, if there is one.</param>
    /// <param name="context">The flags.</param>
    public static EdgeSet OfArray(
        string path,
        SparseEntries array,
        EdgeLayout? named,
        EdgeValues? weights,
        ReadContext context
    )
    {
        GraphRequest request = context.Request.Edges;
        var shape = new MatrixShape(array.Rows, array.Columns);
        EdgeLayout layout = EdgeLayoutGuess.OfArray(path, shape, request.Layout, named, context.Reading);
        if (layout == EdgeLayout.Matrix)
        {
            return OfMatrix(path, array, context);
        }

        var ends = new EdgeArray(path, array, layout);
        EdgeValues? third = ends.ThirdPart is double[] part
            ? new(new EdgeNumber("", "the third number"), () => part)
            : null;
        EdgeValues? values = weights ?? third;
        bool isWeighted =
            values is not null && WeightGuess.Takes(path, values.Number, request.Weighted, context.Reading);
        return ends.ToEdges(isWeighted ? values!.Read() : null);
    }

    /// <param name="path">The file.</param>
    /// <param name="matrix">An adjacency matrix.</param>
    /// <param name="context">The flags.</param>
    /// <param name="entries">What they are, if not weights.</param>
    public static EdgeSet OfMatrix(string path, SparseEntries matrix, ReadContext context, EdgeNumber? entries = null)
    {
        bool? asked = context.Request.Edges.Weighted;
        return matrix.ToEdges(matrix.HasWeights && WeightGuess.Takes(path, entries ?? Entries, asked, context.Reading));
    }

    private static EdgeSet ReadAdjacency(Rows rows, GraphRequest request)
    {
        (bool above, bool beside) = EdgeListGuess.NamesOfMatrix(rows, rows.NamesColumns ? true : request.HasHeader);
        var matrix = AdjacencyReader.Read(rows, above, beside);
        return matrix.ToEdges(
            matrix.HasWeights && WeightGuess.Takes(rows.Path, Entries, request.Weighted, rows.Reading)
        );
    }

    private static EdgeSet ReadRowsOfEnds(Rows rows, GraphRequest request)
    {
        string[][] parts = EdgeLayoutGuess.RowsOfEnds(rows, request.HasHeader);
        if (!rows.PreviewIsWhole || parts.Length is not (2 or 3))
        {
            throw InputFile.Error(rows.Path, "rows of ends must be two, or three with the weights");
        }

        var third = new EdgeNumber("", "the third row");
        bool isWeighted = parts.Length == 3 && WeightGuess.Takes(rows.Path, third, request.Weighted, rows.Reading);
        return EdgeListReader.Read(rows, parts[0], parts[1], isWeighted ? parts[2] : null);
    }
}
