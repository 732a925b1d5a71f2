using Gfl.IO.Files;
using Gfl.IO.Inference;
using Gfl.IO.Matrices;
using Gfl.IO.Tables;

namespace Gfl.IO.Graphs;

/// <summary>Reads a graph from rows of cells or from a matrix, in whichever layout it has.</summary>
internal static class EdgeTable
{
    private static readonly EdgeNumber Entries = EdgeNumber.Weight("the entries");

    public static EdgeSet Read(Rows rows, LoadOptions options) =>
        EdgeLayoutGuess.OfTable(rows, options.Layout) switch
        {
            _ when rows.Preview.Count == 0 => new EdgeSet(rows.Path, new NodeIds()),
            EdgeLayout.Matrix => ReadAdjacency(rows, options),
            EdgeLayout.Rows => ReadRowsOfEnds(rows, options),
            _ => EdgeListReader.Read(rows, EdgeListGuess.Decide(rows, options)),
        };

    /// <param name="path">The file.</param>
    /// <param name="array">A dense one, which may be square or hold the ends of edges.</param>
    /// <param name="named">The layout that its name suggests.</param>
    /// <param name="weights">An array of them beside it, if there is one.</param>
    /// <param name="context">The options.</param>
    public static EdgeSet OfArray(
        string path,
        SparseEntries array,
        EdgeLayout? named,
        EdgeValues? weights,
        ReadContext context
    )
    {
        LoadOptions options = context.Request.Options;
        var shape = new MatrixShape(array.Rows, array.Columns);
        EdgeLayout layout = EdgeLayoutGuess.OfArray(path, shape, options.Layout, named, context.Reading);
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
            values is not null && WeightGuess.Takes(path, values.Number, options.Weighted, context.Reading);
        return ends.ToEdges(isWeighted ? values!.Read() : null);
    }

    /// <param name="path">The file.</param>
    /// <param name="matrix">An adjacency matrix.</param>
    /// <param name="context">The options.</param>
    /// <param name="entries">What they are, if not weights.</param>
    public static EdgeSet OfMatrix(string path, SparseEntries matrix, ReadContext context, EdgeNumber? entries = null)
    {
        bool? asked = context.Request.Options.Weighted;
        return matrix.ToEdges(() => WeightGuess.Takes(path, entries ?? Entries, asked, context.Reading));
    }

    private static EdgeSet ReadAdjacency(Rows rows, LoadOptions options)
    {
        (bool above, bool beside) = EdgeListGuess.NamesOfMatrix(rows, rows.NamesColumns ? true : options.GraphHeader);
        var matrix = AdjacencyReader.Read(rows, above, beside);
        return matrix.ToEdges(
            matrix.HasWeights && WeightGuess.Takes(rows.Path, Entries, options.Weighted, rows.Reading)
        );
    }

    private static EdgeSet ReadRowsOfEnds(Rows rows, LoadOptions options)
    {
        string[][] parts = EdgeLayoutGuess.RowsOfEnds(rows, options.GraphHeader);
        if (!rows.PreviewIsWhole || parts.Length is not (2 or 3))
        {
            throw InputFile.Error(rows.Path, "rows of ends must be two, or three with the weights");
        }

        var third = new EdgeNumber("", "the third row");
        bool isWeighted = parts.Length == 3 && WeightGuess.Takes(rows.Path, third, options.Weighted, rows.Reading);
        return EdgeListReader.Read(rows, parts[0], parts[1], isWeighted ? parts[2] : null);
    }
}

/// <summary>A number for each edge of an array, which is read only if it is the weight.</summary>
internal sealed record EdgeValues(EdgeNumber Number, Func<double[]> Read);
