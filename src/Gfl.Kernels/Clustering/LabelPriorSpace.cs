namespace Gfl.Kernels.Clustering;

/// <summary>The working memory of one clustering of <see cref="ClusteringLikelihoods"/>.</summary>
internal readonly struct LabelPriorSpace
{
    /// <summary>The log-likelihood, and its slope and curvature in the coupling.</summary>
    public const int Terms = 3;

    public readonly int Pitch;
    public readonly int Clusters;

    /// <summary>[cluster][Pitch] each.</summary>
    public readonly View<float> Memberships;
    public readonly View<float> Scores;
    public readonly View<float> Predictions;

    /// <summary>[cluster].</summary>
    public readonly View<float> Biases;

    /// <summary>Two rows for each cluster: its posterior odds, and its prior odds.</summary>
    public readonly PartialSums Odds;

    /// <summary>Two rows for each cluster, its size and the size that the prior expects, and then the terms.</summary>
    public readonly PartialSums Totals;

    private readonly View<float> end;

    public LabelPriorSpace(View<float> start, int pitch, int clusters)
    {
        long table = (long)Discriminant.RowsFor(clusters) * pitch;
        Pitch = pitch;
        Clusters = clusters;
        Memberships = start;
        Scores = Memberships + table;
        Predictions = Scores + table;
        Biases = Predictions + table;
        View<float> odds = Biases + Discriminant.WidthFor(clusters);
        Odds = new PartialSums(odds);
        Totals = new PartialSums(odds.Row(2 * clusters, PartialSums.Pitch));
        end = odds.Row((4 * clusters) + Terms, PartialSums.Pitch);
    }

    /// <summary>The floats that a space takes.</summary>
    public static long Length(int pitch, int clusters) =>
        new LabelPriorSpace(new View<float>(address: 0), pitch, clusters).end.Address / sizeof(float);
}
