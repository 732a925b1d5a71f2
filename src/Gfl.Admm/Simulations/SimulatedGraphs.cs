using System.Runtime.InteropServices;
using Gfl.Admm.Clusters;
using Gfl.Kernels;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Simulations;

/// <summary>The graphs and true clusters of the paper's simulations.</summary>
internal static class SimulatedGraphs
{
    private const int LargestPaperBlockGraph = 210;

    /// <summary>The squarest lattice, whose last row may be short, with the 12 x 12 regions scaled to it.</summary>
    public static (Graph Graph, int[] Labels) Lattice(int nodes)
    {
        int columns = (int)Math.Ceiling(Math.Sqrt(nodes)),
            rows = Sizes.CeilingDivide(nodes, columns);
        (int side, int leftSplit, int rightSplit) = nodes == 196 ? (14, 8, 9) : (12, 6, 7);
        int[] labels = new int[nodes];
        List<int> sources = [],
            targets = [];
        for (int node = 0; node < nodes; node++)
        {
            double y = ((node / columns) + 0.5) * side / rows,
                x = ((node % columns) + 0.5) * side / columns;
            labels[node] =
                y < leftSplit && x < 5 ? 0
                : y >= leftSplit && x < 7 ? 1
                : y < rightSplit ? 2
                : 3;
            foreach (int earlier in (ReadOnlySpan<int>)[node % columns > 0 ? node - 1 : -1, node - columns])
            {
                if (earlier >= 0)
                {
                    sources.Add(earlier);
                    targets.Add(node);
                }
            }
        }

        return (Graph.FromEdges(nodes, CollectionsMarshal.AsSpan(sources), CollectionsMarshal.AsSpan(targets)), labels);
    }

    /// <summary>
    /// Three blocks, joined with probability 0.3 within and 0.15 between. Past the paper's sizes both shrink so that the
    /// mean degree stays put.
    /// </summary>
    public static (Graph Graph, int[] Labels) Blocks(int nodes, RandomStream random)
    {
        int[] ends = nodes == LargestPaperBlockGraph ? [60, 130, nodes] : [nodes / 4, (int)(7L * nodes / 12), nodes];
        int[] labels = [.. Enumerable.Range(0, nodes).Select(node => Array.FindIndex(ends, end => node < end))];
        double thinning = Math.Min(1, (double)LargestPaperBlockGraph / nodes);
        List<int> sources = [],
            targets = [];
        for (int node = 0; node < nodes; node++)
        {
            Join(node, node + 1, ends[labels[node]], 0.3 * thinning);
            Join(node, ends[labels[node]], nodes, 0.15 * thinning);
        }

        return (Graph.FromEdges(nodes, CollectionsMarshal.AsSpan(sources), CollectionsMarshal.AsSpan(targets)), labels);

        // Geometric gaps give the same law as a coin for each pair, at a cost linear in the edges.
        void Join(int node, int first, int end, double probability)
        {
            for (
                double other = first - 1;
                (other += 1 + Math.Floor(Math.Log(1 - random.NextUniform()) / Math.Log(1 - probability))) < end;

            )
            {
                sources.Add(node);
                targets.Add((int)other);
            }
        }
    }
}
