using Gfl.Admm.Fitting;

namespace Gfl.Admm.Storage;

/// <summary>A hash of a fit's graph and attributes that does not depend on how they are shared among shards.</summary>
internal static class InputHash
{
    private const int Parts = 4;
    private const int BitsPerPart = 16;
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;
    private const int Rotation = 29;

    /// <summary>Sums of the nodes' hashes in 16-bit parts, which doubles hold exactly in any order.</summary>
    public static double[] Of(Graph graph, AttributeTable table, Shards shards)
    {
        double[] parts = new double[Parts];
        foreach (double[] ofBlock in shards.InBlocks(table, nodes => OfNodes(graph, table, nodes)))
        {
            Vectors.AddScaled(parts, 1, ofBlock);
        }

        shards.Sum(parts);
        return parts;
    }

    [MethodImpl(AggressiveOptimization)]
    private static double[] OfNodes(Graph graph, AttributeTable table, OwnRows nodes)
    {
        double[] parts = new double[Parts];
        for (int node = nodes.First; node < nodes.End; node += nodes.Step)
        {
            ulong hash = OfNode(graph, table, node);
            for (int part = 0; part < Parts; part++)
            {
                parts[part] += (ushort)(hash >> (BitsPerPart * part));
            }
        }

        return parts;
    }

    [MethodImpl(AggressiveOptimization)]
    private static ulong OfNode(Graph graph, AttributeTable table, int node)
    {
        ulong hash = Mix(hash: 1, (ulong)node);
        ReadOnlySpan<double> values = table.ReadRow(node, out ReadOnlySpan<int> columns);
        for (int entry = 0; entry < values.Length; entry++)
        {
            hash = Mix(hash, (ulong)columns[entry]);
            hash = Mix(hash, BitConverter.DoubleToUInt64Bits(values[entry]));
        }

        for (int link = graph.Offsets[node]; link < graph.Offsets[node + 1]; link++)
        {
            hash = Mix(hash, (ulong)graph.LinkNodes[link]);
            hash = Mix(hash, BitConverter.SingleToUInt32Bits(graph.Weights[graph.LinkEdges[link]]));
        }

        return hash;
    }

    [MethodImpl(AggressiveInlining)]
    private static ulong Mix(ulong hash, ulong value) => ulong.RotateLeft((hash ^ value) * GoldenRatio, Rotation) + 1;
}
