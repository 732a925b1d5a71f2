namespace Gfl.Admm.Numerics;

/// <summary>Makes a given k come out exactly.</summary>
internal static class EmptyClusters
{
    /// <summary>Gives each empty cluster half of the largest, cut across the points' first dimension.</summary>
    public static int[] Fill(int[] labels, int k, FloatMatrix points)
    {
        int[] filled = [.. labels];
        for (int cluster = 0; cluster < k; cluster++)
        {
            if (filled.Contains(cluster))
            {
                continue;
            }

            int largest = Labels.Ranking(filled)[0];
            int[] members = Vectors.IndicesWhere(filled.Length, node => filled[node] == largest);
            foreach (int node in members.OrderBy(node => points[node][0]).Take(members.Length / 2))
            {
                filled[node] = cluster;
            }
        }

        return filled;
    }
}
