namespace Gfl.Admm.Voting;

/// <summary>A clustering as the ballots see it. Counts are weighted means over the ballots.</summary>
/// <param name="Nodes">How many there are.</param>
/// <param name="Sizes">Of each cluster.</param>
/// <param name="PairsKept">The ordered pairs within each cluster that a ballot also puts together.</param>
/// <param name="Companions">[node][cluster]: the cluster's members that a ballot puts with the node.</param>
/// <param name="Pitch">The floats from one node's companions to the next one's.</param>
internal sealed record Company(int Nodes, int[] Sizes, double[] PairsKept, ReadOnlyMemory<float> Companions, int Pitch)
{
    /// <summary>What k-means on the one-hot labels raises.</summary>
    public double Tightness => PairsKept.Zip(Sizes, (pairs, size) => pairs / Math.Max(1, size)).Sum();

    /// <summary>One step of k-means on the one-hot labels, by |x - c|^2 = |x|^2 - 2 (x c - |c|^2 / 2).</summary>
    public int[] NearestCentres()
    {
        float[] scales = Array.ConvertAll(Sizes, size => 1f / Math.Max(1, size));
        float[] offsets = [.. PairsKept.Zip(scales, (pairs, scale) => (float)(-pairs * scale * scale / 2))];
        return BestClusters(scales, offsets);
    }

    /// <summary>
    /// Each node's cluster, if a member that is not its companion costs this much, and one that is gains the rest.
    /// </summary>
    public int[] MostCompanions(double costPerMember)
    {
        float[] offsets = Array.ConvertAll(Sizes, size => (float)(-costPerMember * size));
        return BestClusters(Array.ConvertAll(Sizes, _ => 1f), offsets);
    }

    [MethodImpl(AggressiveOptimization)]
    private int[] BestClusters(float[] scales, float[] offsets)
    {
        ReadOnlySpan<float> all = Companions.Span;
        int[] best = new int[Nodes];
        for (int node = 0; node < best.Length; node++)
        {
            ReadOnlySpan<float> companions = all.Slice(node * Pitch, scales.Length);
            float bestScore = float.MinValue;
            for (int cluster = 0; cluster < companions.Length; cluster++)
            {
                float score = (scales[cluster] * companions[cluster]) + offsets[cluster];
                if (score > bestScore)
                {
                    bestScore = score;
                    best[node] = cluster;
                }
            }
        }

        return best;
    }
}
