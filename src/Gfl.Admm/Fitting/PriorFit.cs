using Gfl.Admm.Auto;
using Gfl.Admm.Transforms;

namespace Gfl.Admm.Fitting;

/// <summary>Everything that a fit learns before it clusters.</summary>
internal sealed record PriorFit
{
    /// <summary>With the preset's defaults filled in.</summary>
    public required FitOptions Options { get; init; }

    /// <summary>The names of all the training table's columns, used or not.</summary>
    public required string[] Columns { get; init; }

    /// <inheritdoc cref="AttributeTable.Symbols"/>
    public string[] Symbols
    {
        get => field ?? Columns;
        init;
    }

    public required Preprocessor Preprocessor { get; init; }

    public required Graph Graph { get; init; }

    /// <summary>The prior means, [node][latent dimension].</summary>
    public required FloatMatrix Mu { get; init; }

    public required double Lambda { get; init; }

    public required IFittedPreset Preset { get; init; }

    public required bool Converged { get; init; }

    public required FitLog Log { get; init; }

    /// <summary>The nodes that lost much weight, the most extreme first.</summary>
    public int[] Outliers { get; init; } = [];

    /// <summary>Null unless the nodes came in batches.</summary>
    public FittedBatches? Batches { get; init; }

    /// <summary>Null unless the nodes were fitted in pools.</summary>
    public Pools? Pools { get; init; }

    /// <summary>Clusters that stand in for the consensus, if as many are wanted again. They are not stored.</summary>
    public int[] FormerClusters { get; init; } = [];
}

/// <summary>How the fit of the priors has gone so far.</summary>
/// <param name="History">The residuals of each iteration of the latest ADMM run.</param>
internal sealed record FitLog(LambdaScore[] LambdaScores, Residuals[] History, Notice[] Notices);

/// <summary>What one fit is asked to do, and where it runs.</summary>
internal sealed record FitContext(
    Backend Backend,
    Graph Graph,
    AttributeTable Table,
    FitOptions Options,
    IProgress<FitProgress>? Progress,
    Shards Shards
);
