using Gfl.IO.Files;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Graphs;

/// <summary>Reads the ends of edges, and perhaps their weights, from cells of text.</summary>
internal static class EdgeListReader
{
    /// <summary>Reads a row for each edge. The header must have been skipped.</summary>
    public static EdgeSet Read(Rows rows, EdgeListLayout layout)
    {
        var ids = new NodeIds();
        var edges = new EdgeSet(rows.Path, ids) { FirstMayBeHeader = layout.FirstMayBeHeader };
        NumberReader numbers = rows.Numbers();
        while (rows.Read())
        {
            rows.RequireWidth(layout.Width);
            ReadOnlySpan<char> weight = layout.HasWeights ? rows[layout.Weight] : "1";
            Add(edges, rows[layout.Source], rows[layout.Target], weight, numbers, rows.Line);
        }

        return edges;
    }

    /// <summary>
    /// Reads a column for each edge, from a row of sources, one of targets and perhaps one of weights.
    /// </summary>
    public static EdgeSet Read(Rows rows, string[] sources, string[] targets, string[]? weights)
    {
        if (sources.Length != targets.Length || (weights ?? sources).Length != sources.Length)
        {
            throw InputFile.Error(rows.Path, "the rows of an edge array must be equally long");
        }

        var edges = new EdgeSet(rows.Path, new NodeIds());
        NumberReader numbers = rows.Numbers();
        for (int edge = 0; edge < sources.Length; edge++)
        {
            Add(edges, sources[edge], targets[edge], weights?[edge] ?? "1", numbers, line: 0);
        }

        return edges;
    }

    public static void Add(
        EdgeSet edges,
        ReadOnlySpan<char> source,
        ReadOnlySpan<char> target,
        ReadOnlySpan<char> weight,
        NumberReader numbers,
        long line
    )
    {
        if (source.IsEmpty || target.IsEmpty)
        {
            throw InputFile.Error(edges.Path, line, "an end of the edge is empty");
        }

        if (!numbers.TryRead(weight, out double value, line))
        {
            string edge = $"the edge from {Wording.Quote(source)} to {Wording.Quote(target)}";
            string cause = $"{edge} has the weight {Wording.Quote(weight)}, which is not a finite number";
            throw InputFile.Error(edges.Path, line, cause);
        }

        edges.Add(edges.Ids!.FindOrAdd(source, line), edges.Ids.FindOrAdd(target, line), value, line);
    }
}

/// <summary>Which columns of an edge list hold the source, the target and the weight (-1 for none).</summary>
internal sealed record EdgeListLayout(int Width, int Source, int Target, int Weight)
{
    public bool HasWeights => Weight >= 0;

    /// <summary>
    /// Whether the first row could be a header with unusual names, which only the nodes' ids can tell.
    /// </summary>
    public bool FirstMayBeHeader { get; init; }
}
