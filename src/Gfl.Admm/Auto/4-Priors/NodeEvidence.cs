using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Auto;

/// <summary>
/// What the attributes say about the priors: the likelihood, as a weighted distance from coordinates.
/// </summary>
/// <param name="Coordinates">[node][latent dimension].</param>
/// <param name="Observed">0 for a node that says nothing, otherwise 1.</param>
/// <param name="Reliabilities">The weight of each dimension.</param>
internal sealed record NodeEvidence(FloatMatrix Coordinates, float[] Observed, float[] Reliabilities)
{
    public int Latent => Coordinates.Columns;

    public int[] ObservedNodes => Vectors.IndicesWhere(Observed.Length, node => Observed[node] > 0);

    /// <summary>The observed nodes in random groups of about this share, each in rising order.</summary>
    public int[][] Folds(double share, int seed)
    {
        int[] shuffled = new RandomStream(seed, RandomUse.Holdout).Permutation(Observed.Length);
        int[] order = Array.FindAll(shuffled, node => Observed[node] > 0);
        int size = Math.Max(1, (int)Math.Ceiling(share * order.Length));
        return [.. order.Chunk(size).Select(fold => fold.Order().ToArray())];
    }

    public NodeEvidence Hiding(int[] nodes)
    {
        float[] left = [.. Observed];
        foreach (int node in nodes)
        {
            left[node] = 0;
        }

        return this with
        {
            Observed = left,
        };
    }
}
