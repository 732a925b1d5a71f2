using System.Runtime.InteropServices;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Evaluation;

/// <summary>The graphs and true clusters of the paper's simulations.</summary>
internal static class SimulatedGraphs
{
    private const int LargestPaperLattice = 196;
    private const int LargestPaperBlockGraph = 210;
    private const double ChanceWithinBlocks = 0.3;
    private const double ChanceBetweenBlocks = 0.15;

    /// <summary>The squarest lattice, whose last row may be short, with the paper's regions scaled to it.</summary>
    public static PlantedGraph Lattice(int nodes)
    {
        int columns = (int)Math.Ceiling(Math.Sqrt(nodes));
        int rows = Sizes.CeilingDivide(nodes, columns);
        LatticeRegions regions = nodes == LargestPaperLattice ? LatticeRegions.Side14 : LatticeRegions.Side12;
        int[] labels = new int[nodes];
        var edges = new Edges();
        for (int node = 0; node < nodes; node++)
        {
            int row = node / columns;
            int column = node % columns;
            labels[node] = regions.OfCell(row, rows, column, columns);
            if (column > 0)
            {
                edges.Add(node - 1, node);
            }

            if (row > 0)
            {
                edges.Add(node - columns, node);
            }
        }

        return new PlantedGraph(edges.ToGraph(nodes), labels);
    }

    /// <summary>
    /// Three blocks of consecutive nodes, joined at random. Past the paper's sizes the chances shrink so that the mean
    /// degree stays put.
    /// </summary>
    public static PlantedGraph Blocks(int nodes, RandomStream random)
    {
        int[] blockEnds = BlockEnds(nodes);
        double thinning = Math.Min(1, (double)LargestPaperBlockGraph / nodes);
        int[] labels = new int[nodes];
        var edges = new Edges();
        int block = 0;
        for (int node = 0; node < nodes; node++)
        {
            while (node >= blockEnds[block])
            {
                block++;
            }

            labels[node] = block;
            edges.AddAtRandom(node, first: node + 1, end: blockEnds[block], ChanceWithinBlocks * thinning, random);
            edges.AddAtRandom(node, first: blockEnds[block], end: nodes, ChanceBetweenBlocks * thinning, random);
        }

        return new PlantedGraph(edges.ToGraph(nodes), labels);
    }

    /// <summary>Blocks in the ratio 3 : 4 : 5, except at the paper's larger size.</summary>
    private static int[] BlockEnds(int nodes)
    {
        if (nodes == LargestPaperBlockGraph)
        {
            return [60, 130, nodes];
        }

        return [nodes / 4, (int)(7L * nodes / 12), nodes];
    }

    private sealed class Edges
    {
        private readonly List<int> sources = [];
        private readonly List<int> targets = [];

        public void Add(int source, int target)
        {
            sources.Add(source);
            targets.Add(target);
        }

        /// <summary>Joins a node to each of those from first up to end, with the given chance.</summary>
        public void AddAtRandom(int node, int first, int end, double chance, RandomStream random)
        {
            // Geometric gaps give the same law as a coin for each pair, at a cost linear in the edges.
            double other = first + Gap(chance, random);
            while (other < end)
            {
                Add(node, (int)other);
                other += 1 + Gap(chance, random);
            }
        }

        public Graph ToGraph(int nodes) =>
            Graph.FromEdges(nodes, CollectionsMarshal.AsSpan(sources), CollectionsMarshal.AsSpan(targets));

        /// <summary>The failures before a success. It is a double because it can exceed any int.</summary>
        private static double Gap(double chance, RandomStream random) =>
            Math.Floor(Math.Log(1 - random.NextUniform()) / Math.Log(1 - chance));
    }
}

/// <summary>A graph and each node's true cluster.</summary>
internal sealed record PlantedGraph(Graph Graph, int[] Labels);

/// <summary>The four regions of one of the paper's square lattices: two on the left and two on the right.</summary>
/// <param name="Side">The rows and the columns of that lattice.</param>
/// <param name="UpperLeftRows">The rows of region 0, above region 1.</param>
/// <param name="UpperRightRows">The rows of region 2, above region 3.</param>
internal sealed record LatticeRegions(int Side, int UpperLeftRows, int UpperRightRows)
{
    public static readonly LatticeRegions Side12 = new(Side: 12, UpperLeftRows: 6, UpperRightRows: 7);
    public static readonly LatticeRegions Side14 = new(Side: 14, UpperLeftRows: 8, UpperRightRows: 9);

    private const int UpperLeftColumns = 5;
    private const int LowerLeftColumns = 7;

    /// <summary>The region under the centre of a cell, when a lattice of any size is stretched over this one.</summary>
    public int OfCell(int row, int rows, int column, int columns)
    {
        double y = (row + 0.5) * Side / rows;
        double x = (column + 0.5) * Side / columns;
        if (y < UpperLeftRows && x < UpperLeftColumns)
        {
            return 0;
        }

        if (y >= UpperLeftRows && x < LowerLeftColumns)
        {
            return 1;
        }

        return y < UpperRightRows ? 2 : 3;
    }
}
