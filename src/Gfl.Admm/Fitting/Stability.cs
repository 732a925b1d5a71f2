namespace Gfl.Admm.Fitting;

/// <summary>How well clusters come back in other clusterings of the same nodes.</summary>
/// <param name="Indices">The nodes that were clustered again.</param>
/// <param name="Clusterings">Their labels each time.</param>
/// <param name="Weights">Of each clustering, adding up to 1.</param>
internal sealed record Stability(int[] Indices, int[][] Clusterings, double[] Weights)
{
    /// <summary>Each cluster's mean Jaccard index with its best match, from 0 to 1.</summary>
    public double[] Of(int[] clusters)
    {
        int count = clusters.Max() + 1;
        int[] ofSample = Array.ConvertAll(Indices, node => clusters[node]);
        double[] stability = new double[count];
        foreach ((int[] labels, double weight) in Clusterings.Zip(Weights))
        {
            Vectors.AddScaled(stability, weight, BestMatches(ofSample, count, labels));
        }

        return Array.ConvertAll(stability, mean => Math.Min(1, mean));
    }

    [MethodImpl(AggressiveOptimization)]
    private static double[] BestMatches(int[] clusters, int count, int[] labels)
    {
        int[] clusterSizes = Labels.Sizes(clusters, count);
        int[] labelSizes = Labels.Sizes(labels);
        var overlaps = new DoubleMatrix(count, labelSizes.Length);
        for (int node = 0; node < clusters.Length; node++)
        {
            overlaps[clusters[node], labels[node]]++;
        }

        double[] best = new double[count];
        for (int cluster = 0; cluster < count; cluster++)
        {
            for (int label = 0; label < labelSizes.Length; label++)
            {
                double both = overlaps[cluster, label];
                double either = clusterSizes[cluster] + labelSizes[label] - both;
                best[cluster] = Math.Max(best[cluster], both / Math.Max(1, either));
            }
        }

        return best;
    }
}
