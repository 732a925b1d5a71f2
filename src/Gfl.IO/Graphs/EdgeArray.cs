using System.Globalization;
using Gfl.IO.Files;
using Gfl.IO.Matrices;

namespace Gfl.IO.Graphs;

/// <summary>An array of the numbers of the edges' ends, and perhaps their weights.</summary>
internal sealed class EdgeArray
{
    private readonly string path;

    /// <summary>[source, target, weight][edge].</summary>
    private readonly double[][] parts;

    public EdgeArray(string path, SparseEntries matrix, EdgeLayout layout)
    {
        this.path = path;
        if ((layout == EdgeLayout.Rows ? matrix.Rows : matrix.Columns) is not (2 or 3))
        {
            string side = layout == EdgeLayout.Rows ? "rows" : "columns";
            string cause = $"an array of edges needs 2 or 3 {side}, but this is {matrix.Rows} by {matrix.Columns}";
            throw InputFile.Error(path, cause);
        }

        parts = matrix.ToSlices(layout == EdgeLayout.Rows ? MatrixOrder.ByRow : MatrixOrder.ByColumn);
    }

    public double[]? ThirdPart => parts.ElementAtOrDefault(2);

    public EdgeSet ToEdges(double[]? weights)
    {
        int count = parts[0].Length;
        if (weights is not null && weights.Length != count)
        {
            throw InputFile.Error(path, $"there are {weights.Length} weights for {count} edges");
        }

        var ids = new NodeIds();
        var edges = new EdgeSet(path, ids) { CountsFromZero = true };
        for (int edge = 0; edge < count; edge++)
        {
            edges.Add(FindOrAdd(ids, parts[0][edge]), FindOrAdd(ids, parts[1][edge]), weights?[edge] ?? 1);
        }

        return edges;
    }

    private int FindOrAdd(NodeIds ids, double end)
    {
        if (!double.IsInteger(end))
        {
            const string Rule = "an adjacency matrix must be square, and the ends of edges whole numbers";
            throw InputFile.Error(path, $"{Rule}, but this holds {end}");
        }

        Span<char> digits = stackalloc char[24];
        ((long)end).TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
        return ids.FindOrAdd(digits[..length], line: 0);
    }
}
