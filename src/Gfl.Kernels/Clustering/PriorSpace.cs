namespace Gfl.Kernels.Clustering;

/// <summary>The working memory of one clustering of <see cref="HiddenLikelihoods"/>.</summary>
internal readonly struct PriorSpace
{
    /// <summary>The log-likelihood, and its slope and curvature in the coupling.</summary>
    public const int Terms = 3;

    public readonly int Pitch;
    public readonly int Clusters;

    /// <summary>[cluster][Pitch] each.</summary>
    public readonly View<float> Memberships;
    public readonly View<float> Scores;
    public readonly View<float> Guesses;

    /// <summary>[cluster].</summary>
    public readonly View<float> Biases;

    /// <summary>Two rows for each cluster: its posterior odds, and its prior odds.</summary>
    public readonly Strands Odds;

    /// <summary>Two rows for each cluster, its size and the size that the prior expects, and then the terms.</summary>
    public readonly Strands Totals;

    private readonly View<float> end;

    public PriorSpace(View<float> start, int pitch, int clusters)
    {
        long table = (long)Discriminant.RowsFor(clusters) * pitch;
        Pitch = pitch;
        Clusters = clusters;
        Memberships = start;
        Scores = Memberships + table;
        Guesses = Scores + table;
        Biases = Guesses + table;
        View<float> odds = Biases + Discriminant.WidthFor(clusters);
        Odds = new Strands(odds);
        Totals = new Strands(odds.Row(2 * clusters, Strands.Pitch));
        end = odds.Row((4 * clusters) + Terms, Strands.Pitch);
    }

    /// <summary>The floats that a space takes.</summary>
    public static long Length(int pitch, int clusters) =>
        new PriorSpace(new View<float>(address: 0), pitch, clusters).end.Address / sizeof(float);
}
