using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Gfl.Admm.Evaluation;
using Gfl.Admm.Fitting;
using Gfl.Admm.Regions;

namespace Gfl.Admm;

/// <summary>The immutable outcome of a fit.</summary>
public sealed class FitResult
{
    private readonly PriorFit fit;
    private readonly Regionalisation problem;
    private Hierarchy? hierarchy;

    internal FitResult(ClusteredFit clustered)
    {
        fit = clustered.Model.Fit;
        Model = new Model(clustered.Model);
        Confidence = [.. clustered.NodeConfidence];
        Stability = [.. clustered.Stability];
        Clusterings = [Clusters, .. clustered.Others.Select(ImmutableCollectionsMarshal.AsImmutableArray)];
        Outliers = [.. fit.Outliers];
        K = clustered.Model.Clusters.Max() + 1;
        Embedding = ImmutableCollectionsMarshal.AsImmutableArray(fit.Mu.Values);
        LambdaScores = [.. fit.Log.LambdaScores];
        ClusterScores = [.. clustered.Scores];
        Residuals = [.. fit.Log.History];
        AttributesUsed = [.. fit.Preprocessor.Kept.Select(column => fit.Columns[column])];
        problem = clustered.Regionalisation;

        // Regions cannot but follow the graph's parts.
        bool mayHideBatches = fit.Batches is null && !fit.Options.Contiguous;
        Notices =
        [
            .. clustered.Notices,
            .. mayHideBatches ? ComponentCheck.Notices(fit.Graph, clustered.Model.Clusters) : [],
        ];
    }

    /// <summary>What was learned, to store or to apply.</summary>
    public Model Model { get; }

    /// <summary>
    /// The options, with the preset's defaults filled in. A fit that is given them chooses again what this one chose,
    /// unless a setting has been set since.
    /// </summary>
    public FitOptions Options => Model.Options;

    /// <summary>Each node's cluster. Clusters are numbered from 0 by falling size, without gaps.</summary>
    public ImmutableArray<int> Clusters => Model.Clusters;

    /// <summary>
    /// <see cref="Clusters"/>, and then those at each of <see cref="FitOptions.OtherClusters"/>. Unlike the levels
    /// they are not nested: each is what a fit at that k gives.
    /// </summary>
    public ImmutableArray<ImmutableArray<int>> Clusterings { get; }

    /// <summary>
    /// How sure each node's cluster is, from 0 to 1. Under the auto preset it is a probability, calibrated on hidden
    /// attributes. Under the paper's it only ranks the nodes.
    /// </summary>
    public ImmutableArray<float> Confidence { get; }

    /// <summary>
    /// For each cluster, from 0 to 1, its mean Jaccard index with its best match in the other clusterings that the fit
    /// made. Empty under the paper's preset.
    /// </summary>
    public ImmutableArray<double> Stability { get; }

    /// <summary>The nodes whose values lie so far out that they count for less, the most extreme first.</summary>
    public ImmutableArray<int> Outliers { get; }

    /// <summary>The number of clusters.</summary>
    public int K { get; }

    /// <summary>The fitted prior means, [node][latent dimension].</summary>
    public ImmutableArray<float> Embedding { get; }

    /// <summary>The penalty of the final fit.</summary>
    public double Lambda => fit.Lambda;

    /// <summary>Every lambda tried; empty without a search.</summary>
    public ImmutableArray<LambdaScore> LambdaScores { get; }

    /// <summary>Every number of clusters tried.</summary>
    public ImmutableArray<ClusterScore> ClusterScores { get; }

    /// <summary>One entry for each iteration of the final fit.</summary>
    public ImmutableArray<Residuals> Residuals { get; }

    /// <summary>How the final fit ended.</summary>
    public FitStatus Status => fit.Converged ? FitStatus.Converged : FitStatus.IterationLimit;

    /// <summary>False when the auto preset has a linear decoder.</summary>
    public bool NonlinearDecoder => fit.Preset.IsNonlinear;

    /// <summary>The names of the attributes that were used.</summary>
    public ImmutableArray<string> AttributesUsed { get; }

    /// <summary>The notes and the warnings, with their codes.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>The texts that say why the result may be wrong, and what to do.</summary>
    public ImmutableArray<string> Warnings => Notice.Texts(Notices, ofWarnings: true);

    /// <summary>The texts that say what was picked, and what is normal for real data.</summary>
    public ImmutableArray<string> Notes => Notice.Texts(Notices, ofWarnings: false);

    /// <summary>
    /// The numbers of clusters that <see cref="ClustersAt"/> takes, rising, with <see cref="K"/> among them. They are
    /// worked out when first asked for.
    /// </summary>
    public ImmutableArray<int> Levels => FindLevels(CancellationToken.None);

    private MarkerUnits MarkerUnits =>
        new(Options.Transform == Transform.Counts ? fit.Preprocessor.Rows.RowTotal : null);

    /// <summary>The <see cref="Levels"/>, for a caller that may want to stop the search for them.</summary>
    /// <param name="cancellation">Stops the work.</param>
    public ImmutableArray<int> FindLevels(CancellationToken cancellation)
    {
        hierarchy ??= new Hierarchy(problem with { Cancellation = cancellation }, Model.Fitted.Clusters);
        return [.. hierarchy.Levels];
    }

    /// <summary>
    /// Each node's cluster in a coarser or finer clustering. Every cluster lies within one of each coarser level, and
    /// its largest part keeps its number. Contiguity holds at every level, and minimums do not.
    /// </summary>
    /// <param name="level">One of <see cref="Levels"/>.</param>
    /// <exception cref="InputException">It is not.</exception>
    public ImmutableArray<int> ClustersAt(int level)
    {
        Require.That(
            Levels.Contains(level),
            $"there is no level of {level} clusters, only {string.Join(", ", Levels)}"
        );
        return ImmutableCollectionsMarshal.AsImmutableArray(hierarchy!.At(level));
    }

    /// <summary>
    /// Every attribute in every cluster against the rest: by cluster, and within each by falling effect.
    /// </summary>
    /// <param name="attributes">A row for each fitted node. It need not be the fitted table.</param>
    /// <param name="shards">As for <see cref="Engine.Fit"/>, or null if this process has all the rows.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The number of rows is wrong.</exception>
    public ImmutableArray<Marker> Markers(
        AttributeTable attributes,
        IShards? shards = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(attributes);

        int nodes = Clusters.Length;
        Require.That(
            attributes.Rows == nodes,
            $"{nodes} nodes were fitted, but the attributes have {attributes.Rows} rows"
        );
        var table = new MarkerTable(
            attributes.StoppedBy(cancellation),
            Model.Fitted.Clusters,
            fit.Batches?.Index,
            MarkerUnits,
            new Shards(shards)
        );
        return ImmutableCollectionsMarshal.AsImmutableArray(table.Rank());
    }

    /// <inheritdoc cref="Markers(AttributeTable, IShards, CancellationToken)"/>
    public ImmutableArray<Marker> Markers(AttributeTable attributes, IShards? shards) =>
        Markers(attributes, shards, CancellationToken.None);

    /// <summary>Some attributes at some nodes, as [column][node], in the units of the markers' means.</summary>
    internal float[][] InMarkerUnits(AttributeTable attributes, int[] columns, int[] nodes) =>
        MarkerUnits.Gather(attributes, columns, nodes);
}

/// <summary>How the optimisation ended. Neither is an error.</summary>
public enum FitStatus
{
    /// <summary>It ran all its iterations. The paper's preset has no convergence test and always ends so.</summary>
    IterationLimit,

    /// <summary>The priors stopped moving and the constraints were met.</summary>
    Converged,
}

/// <summary>A lambda that was tried.</summary>
/// <param name="Lambda">Its value.</param>
/// <param name="Score">The log-likelihood of the held-out nodes, or NaN if the fit diverged.</param>
public readonly record struct LambdaScore(double Lambda, double Score);

/// <summary>A number of clusters that was tried.</summary>
/// <param name="K">The number.</param>
/// <param name="Score">Higher is better.</param>
public readonly record struct ClusterScore(int K, double Score);

/// <summary>The state after one ADMM iteration, as root mean squares over the edges.</summary>
/// <param name="Primal">The size of mu_i - mu_j - nu_ij.</param>
/// <param name="Dual">The size of gamma times the change of nu_ij.</param>
/// <param name="FusedShare">The share of edges whose nu is exactly zero.</param>
public readonly record struct Residuals(double Primal, double Dual, double FusedShare);

/// <summary>How one attribute sets one cluster apart. A figure that there are no values for is NaN.</summary>
/// <param name="Cluster">Its number.</param>
/// <param name="Column">The attribute's place in the table.</param>
/// <param name="MeanInside">
/// In the table's units. Under the counts transform, rows are first scaled to one depth.
/// </param>
/// <param name="MeanOutside">Likewise, over the other clusters.</param>
/// <param name="Effect">
/// Cohen's d: their difference in standard deviations, taken within batches if there are any.
/// </param>
public readonly record struct Marker(int Cluster, int Column, double MeanInside, double MeanOutside, double Effect);
