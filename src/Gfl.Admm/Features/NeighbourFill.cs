using Gfl.Admm.Numerics;
using Gfl.Admm.Sharding;

namespace Gfl.Admm.Features;

/// <summary>The paper's stand-in for attributes that a fit may not see: the mean of the neighbours' values.</summary>
internal static class NeighbourFill
{
    /// <summary>
    /// A copy of a shard's rows in which every NaN, and every value of a hidden node, is replaced by the mean of the
    /// neighbours that have that attribute, or failing those by the mean of all nodes that do.
    /// </summary>
    public static FloatMatrix Apply(Graph graph, FloatMatrix ownRows, int[] hiddenNodes, Shards shards)
    {
        int[] own = shards.Own(graph.Nodes);
        FloatMatrix filled = ownRows.Copy();
        Array.ForEach([.. hiddenNodes.Where(shards.Owns)], node => filled[node / shards.Count].Fill(float.NaN));
        float[] hasGap = new float[graph.Nodes];
        Array.ForEach(own, node => hasGap[node] = filled[node / shards.Count].Contains(float.NaN) ? 1 : 0);
        shards.Sum(hasGap);

        // Sums and counts for each node with a gap, and in a last row for all nodes.
        int[] needy = [.. Enumerable.Range(0, graph.Nodes).Where(node => hasGap[node] > 0)];
        var totals = new DoubleMatrix(needy.Length + 1, 2 * filled.Columns);
        for (int row = 0; row <= needy.Length; row++)
        {
            foreach (
                int other in row == needy.Length
                    ? own
                    : Enumerable
                        .Range(0, graph.Degree(needy[row]))
                        .Select(index => graph.Neighbour(needy[row], index))
                        .Where(shards.Owns)
            )
            {
                Accumulate(totals.Row(row), filled[other / shards.Count]);
            }
        }

        shards.Sum(totals.Values);
        foreach (int row in Enumerable.Range(0, needy.Length).Where(row => shards.Owns(needy[row])))
        {
            Span<float> values = filled[needy[row] / shards.Count];
            for (int column = 0; column < values.Length; column++)
            {
                int source = totals[row, (2 * column) + 1] > 0 ? row : needy.Length;
                values[column] = float.IsNaN(values[column])
                    ? (float)(totals[source, 2 * column] / Math.Max(1, totals[source, (2 * column) + 1]))
                    : values[column];
            }
        }

        return filled;
    }

    private static void Accumulate(Span<double> totals, ReadOnlySpan<float> values)
    {
        for (int column = 0; column < values.Length; column++)
        {
            totals[2 * column] += float.IsNaN(values[column]) ? 0 : values[column];
            totals[(2 * column) + 1] += float.IsNaN(values[column]) ? 0 : 1;
        }
    }
}
