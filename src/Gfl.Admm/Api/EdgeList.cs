using Gfl.Kernels.Lanes;

namespace Gfl.Admm;

/// <summary>The edges of a <see cref="Graph"/>: checked, sorted, and without loops or repeats.</summary>
/// <param name="Ends">[edge][lower, higher].</param>
/// <param name="Weights">Of each edge, all positive.</param>
/// <param name="LoopsDropped">How many of the given edges joined a node to itself.</param>
/// <param name="DuplicatesMerged">How many of the given edges repeated another.</param>
internal sealed record EdgeList(int[] Ends, float[] Weights, int LoopsDropped, int DuplicatesMerged)
{
    /// <summary>Deals the edges out to their lower ends, so that only each node's few need sorting.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static EdgeList Clean(
        int nodes,
        ReadOnlySpan<int> sources,
        ReadOnlySpan<int> targets,
        ReadOnlySpan<float> weights
    )
    {
        int[] counts = HugePages.Zeros<int>(nodes);
        int loops = 0;
        for (int edge = 0; edge < sources.Length; edge++)
        {
            int lower = Math.Min(sources[edge], targets[edge]);
            int higher = Math.Max(sources[edge], targets[edge]);
            float weight = weights.IsEmpty ? 1 : weights[edge];
            if (lower < 0 || higher >= nodes || !float.IsFinite(weight) || weight < 0)
            {
                throw new InputException(
                    $"edge {edge} ({lower}, {higher}, weight {weight}) needs nodes from 0 to {nodes - 1} "
                        + "and a finite weight of 0 or more"
                );
            }

            loops += lower == higher ? 1 : 0;
            counts[lower] += lower != higher && weight > 0 ? 1 : 0;
        }

        int[] starts = Vectors.RunningTotals(counts);
        long[] links = HugePages.Unset<long>(starts[^1]);
        int[] nextPlace = HugePages.Copy<int>(starts);
        for (int edge = 0; edge < sources.Length; edge++)
        {
            (int soon, int later) = (edge + Prefetch.Lead, edge + (2 * Prefetch.Lead));
            if (later < sources.Length)
            {
                Prefetch.Item(nextPlace, Math.Min(sources[later], targets[later]));
                Prefetch.Item(links, nextPlace[Math.Min(sources[soon], targets[soon])]);
            }

            int lower = Math.Min(sources[edge], targets[edge]);
            int higher = Math.Max(sources[edge], targets[edge]);
            float weight = weights.IsEmpty ? 1 : weights[edge];
            if (lower != higher && weight > 0)
            {
                links[nextPlace[lower]++] = Pack(higher, weight);
            }
        }

        for (int node = 0; node < nodes; node++)
        {
            counts[node] = SortAndMerge(links.AsSpan(starts[node], counts[node]));
        }

        (int[] ends, float[] keptWeights) = Unpack(links, starts, counts);
        return new EdgeList(ends, keptWeights, loops, DuplicatesMerged: links.Length - keptWeights.Length);
    }

    /// <summary>One number that sorts by the higher end, and then by the weight, which is positive.</summary>
    private static long Pack(int higher, float weight) =>
        ((long)higher << 32) | BitConverter.SingleToUInt32Bits(weight);

    private static int HigherEndOf(long link) => (int)(link >> 32);

    /// <summary>Moves the heaviest link to each end to the front, and returns their number.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int SortAndMerge(Span<long> links)
    {
        links.Sort();
        int distinct = 0;
        for (int link = 0; link < links.Length; link++)
        {
            bool isLast = link + 1 == links.Length || HigherEndOf(links[link + 1]) != HigherEndOf(links[link]);
            links[distinct] = links[link];
            distinct += isLast ? 1 : 0;
        }

        return distinct;
    }

    [MethodImpl(AggressiveOptimization)]
    private static (int[] Ends, float[] Weights) Unpack(long[] links, int[] starts, int[] counts)
    {
        float[] weights = HugePages.Unset<float>(counts.Sum());
        int[] ends = HugePages.Unset<int>(2 * weights.Length);
        int edge = 0;
        for (int node = 0; node < counts.Length; node++)
        {
            foreach (long link in links.AsSpan(starts[node], counts[node]))
            {
                ends[2 * edge] = node;
                ends[(2 * edge) + 1] = HigherEndOf(link);
                weights[edge] = BitConverter.UInt32BitsToSingle((uint)link);
                edge++;
            }
        }

        return (ends, weights);
    }
}
