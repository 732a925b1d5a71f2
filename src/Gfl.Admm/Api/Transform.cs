using System.Globalization;

namespace Gfl.Admm;

/// <summary>How attributes are prepared for a fit. The default value is <see cref="None"/>.</summary>
public readonly record struct Transform
{
    private Transform(TransformKind kind, int period = 0)
    {
        Kind = kind;
        Period = period;
    }

    /// <summary>The values as they are.</summary>
    public static Transform None => default;

    /// <summary>Each attribute to mean 0 and standard deviation 1.</summary>
    public static Transform ZScore => new(TransformKind.ZScore);

    /// <summary>Each node's row to mean 0 and standard deviation 1.</summary>
    public static Transform RowZScore => new(TransformKind.RowZScore, period: 1);

    /// <summary>
    /// For gene counts: rows scaled to the median total, log(1 + x), the 2,000 most variable attributes, z-scores
    /// clipped at 10.
    /// </summary>
    public static Transform Counts => new(TransformKind.Counts);

    /// <summary>For word counts: weights of log(nodes / (1 + nodes with the word)), then rows of unit length.</summary>
    public static Transform TfIdf => new(TransformKind.TfIdf);

    /// <summary>For skewed values of 0 or more: the log of each attribute, and then its z-score.</summary>
    public static Transform Log => new(TransformKind.Log);

    /// <summary>For any skewed values: the normal scores of each attribute's ranks.</summary>
    public static Transform Rank => new(TransformKind.Rank);

    /// <summary>
    /// <see cref="Counts"/> for genes, <see cref="TfIdf"/> for words, <see cref="None"/> for logged counts and
    /// principal components, and otherwise <see cref="ZScore"/>. A note says what was picked, and why.
    /// </summary>
    public static Transform Auto => new(TransformKind.Auto);

    internal TransformKind Kind { get; }

    internal bool IsOfCounts => Kind is TransformKind.Counts or TransformKind.TfIdf;

    internal bool RefusesNegatives => IsOfCounts || Kind == TransformKind.Log;

    internal bool EndsInZScores =>
        Kind is TransformKind.ZScore or TransformKind.Counts or TransformKind.Log or TransformKind.Rank;

    /// <summary>The number of seasons within which a row is standardised, or 0 if it is not.</summary>
    internal int Period { get; }

    /// <summary>Standardises each node's series within every season.</summary>
    /// <param name="period">The attributes in one cycle, such as 12 for months.</param>
    public static Transform Seasonal(int period)
    {
        Require.That(period >= 1, $"the seasonal period must be at least 1, but is {period}");
        return new Transform(TransformKind.Seasonal, period);
    }

    /// <summary>Reads auto, none, zscore, log, rank, row-zscore, seasonal:P, counts or tfidf.</summary>
    /// <param name="text">As <see cref="ToString"/> writes it.</param>
    /// <exception cref="InputException">It is none of those.</exception>
    public static Transform Parse(string text) =>
        (text ?? throw new ArgumentNullException(nameof(text))).Split(':') switch
        {
            ["auto"] => Auto,
            ["log"] => Log,
            ["rank"] => Rank,
            ["none"] => None,
            ["zscore"] => ZScore,
            ["row-zscore"] => RowZScore,
            ["counts"] => Counts,
            ["tfidf"] => TfIdf,
            ["seasonal", string digits] when int.TryParse(digits, CultureInfo.InvariantCulture, out int period) =>
                Seasonal(period),
            _ => throw new InputException(
                "the transform must be auto, none, zscore, log, rank, row-zscore, seasonal:P, counts or tfidf, "
                    + $"but is '{text}'"
            ),
        };

    /// <summary>The name that <see cref="Parse"/> reads.</summary>
    public override string ToString() =>
        Kind switch
        {
            TransformKind.ZScore => "zscore",
            TransformKind.RowZScore => "row-zscore",
            TransformKind.Seasonal => $"seasonal:{Period}",
            TransformKind.Counts => "counts",
            TransformKind.TfIdf => "tfidf",
            TransformKind.Log => "log",
            TransformKind.Rank => "rank",
            TransformKind.Auto => "auto",
            _ => "none",
        };
}

/// <summary>The transforms, without their parameters.</summary>
internal enum TransformKind
{
    None,
    ZScore,
    RowZScore,
    Seasonal,
    Counts,
    TfIdf,
    Log,
    Rank,
    Auto,
}
