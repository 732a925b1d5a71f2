namespace Gfl.Admm;

/// <summary>The edges of a <see cref="Graph"/>: checked, sorted, and without loops or repeats.</summary>
/// <param name="Ends">[edge][lower, higher].</param>
/// <param name="Weights">Of each edge, all positive.</param>
/// <param name="LoopsDropped">How many of the given edges joined a node to itself.</param>
/// <param name="DuplicatesMerged">How many of the given edges repeated another.</param>
internal sealed record EdgeList(int[] Ends, float[] Weights, int LoopsDropped, int DuplicatesMerged)
{
    [MethodImpl(AggressiveOptimization)]
    public static EdgeList Clean(
        int nodes,
        ReadOnlySpan<int> sources,
        ReadOnlySpan<int> targets,
        ReadOnlySpan<float> weights
    )
    {
        long[] pairs = new long[sources.Length];
        float[] keptWeights = new float[sources.Length];
        int kept = 0;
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

            if (lower == higher)
            {
                loops++;
            }
            else if (weight > 0)
            {
                pairs[kept] = Pack(lower, higher);
                keptWeights[kept] = weight;
                kept++;
            }
        }

        int distinct = SortAndMerge(pairs.AsSpan(0, kept), keptWeights.AsSpan(0, kept));
        int[] ends = Unpack(pairs.AsSpan(0, distinct));
        return new EdgeList(ends, keptWeights[..distinct], loops, DuplicatesMerged: kept - distinct);
    }

    /// <summary>One number that sorts by the lower end, and then by the higher.</summary>
    private static long Pack(int lower, int higher) => ((long)lower << 32) | (uint)higher;

    [MethodImpl(AggressiveOptimization)]
    private static int[] Unpack(ReadOnlySpan<long> pairs)
    {
        int[] ends = new int[2 * pairs.Length];
        for (int edge = 0; edge < pairs.Length; edge++)
        {
            ends[2 * edge] = (int)(pairs[edge] >> 32);
            ends[(2 * edge) + 1] = (int)pairs[edge];
        }

        return ends;
    }

    /// <summary>
    /// Moves the distinct pairs to the front, each with its largest weight, and returns their number.
    /// </summary>
    private static int SortAndMerge(Span<long> pairs, Span<float> weights)
    {
        pairs.Sort(weights);
        int distinct = 0;
        for (int edge = 0; edge < pairs.Length; edge++)
        {
            int last = distinct - 1;
            if (last >= 0 && pairs[edge] == pairs[last])
            {
                weights[last] = Math.Max(weights[last], weights[edge]);
            }
            else
            {
                pairs[distinct] = pairs[edge];
                weights[distinct] = weights[edge];
                distinct++;
            }
        }

        return distinct;
    }
}
