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
    [MethodImpl(AggressiveOptimization)]
    public static double[] Of(Graph graph, AttributeTable table, Shards shards)
    {
        ulong[] hashes = HugePages.Zeros<ulong>(table.Rows);
        shards.InBlocks(table, nodes =>
        {
            for (int node = nodes.First; node < nodes.End; node += nodes.Step)
            {
                hashes[node] = OfRow(table, node);
            }
        });
        MixInLinks(graph, hashes);

        double[] parts = new double[Parts];
        foreach (int node in shards.Own(table.Rows))
        {
            for (int part = 0; part < Parts; part++)
            {
                parts[part] += (ushort)(hashes[node] >> (BitsPerPart * part));
            }
        }

        shards.Sum(parts);
        return parts;
    }

    [MethodImpl(AggressiveOptimization)]
    private static ulong OfRow(AttributeTable table, int node)
    {
        ulong hash = Mix(hash: 1, (ulong)node);
        ReadOnlySpan<double> values = table.ReadRow(node, out ReadOnlySpan<int> columns);
        for (int entry = 0; entry < values.Length; entry++)
        {
            hash = Mix(hash, (ulong)columns[entry]);
            hash = Mix(hash, BitConverter.DoubleToUInt64Bits(values[entry]));
        }

        return hash;
    }

    [MethodImpl(AggressiveOptimization)]
    private static void MixInLinks(Graph graph, ulong[] hashes)
    {
        int[] ends = graph.Ends;
        for (int end = 0; end < ends.Length; end++)
        {
            ref ulong hash = ref hashes[ends[end]];
            hash = Mix(hash, (ulong)ends[end ^ 1]);
            hash = Mix(hash, BitConverter.SingleToUInt32Bits(graph.Weights[end / 2]));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static ulong Mix(ulong hash, ulong value) => ulong.RotateLeft((hash ^ value) * GoldenRatio, Rotation) + 1;
}
