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

    private static double[] BestMatches(int[] clusters, int count, int[] labels)
    {
        int[] labelSizes = Labels.Sizes(labels);
        return Array.ConvertAll(Labels.Overlaps(clusters, labels, count), BestJaccardIndex);

        double BestJaccardIndex(int[] overlaps)
        {
            int size = overlaps.Sum();
            double best = 0;
            for (int label = 0; label < overlaps.Length; label++)
            {
                int both = overlaps[label];
                best = Math.Max(best, (double)both / Math.Max(1, size + labelSizes[label] - both));
            }

            return best;
        }
    }
}
