using System.Collections.Immutable;
using Gfl.Kernels.Decoding;

namespace Gfl.Admm;

/// <summary>
/// The settings of a fit. A null takes the preset's default, and <see cref="FitResult.Options"/> shows what that was.
/// </summary>
public sealed record FitOptions
{
    internal const int MaxClusters = 1000;

    internal const double MaxLambda = 1e9;
    private const int MinMeanBatchSize = 5;

    private readonly Transform? transform;
    private Choices chosen;

    /// <summary>The way to fit.</summary>
    public Preset Preset { get; init; }

    /// <summary>
    /// How the attributes are prepared. Unless it is set, the auto preset picks a transform and the paper's has none.
    /// </summary>
    public Transform Transform
    {
        get => transform ?? (Preset == Preset.Paper ? Transform.None : Transform.Auto);
        init => transform = Given(value, Choices.Transform);
    }

    /// <summary>The decoder of the auto preset.</summary>
    public DecoderKind Decoder { get; init; }

    /// <summary>Of the paper preset's decoder.</summary>
    public Activation Activation { get; init; }

    /// <summary>The numbers of clusters to try, both included.</summary>
    public (int Least, int Most)? Clusters
    {
        get;
        init => field = Given(value, Choices.Clusters);
    }

    /// <summary>Further numbers of clusters, each of which gets a full clustering from the same priors.</summary>
    public ImmutableArray<int> OtherClusters { get; init; } = [];

    /// <summary>
    /// The penalties to try on held-out nodes. A single one skips the search, and empty takes the preset's.
    /// </summary>
    public ImmutableArray<double> Lambdas
    {
        get;
        init => field = Given(value, Choices.Lambdas);
    } = [];

    /// <summary>Fixes every random choice. Results do not depend on the number of threads.</summary>
    public int Seed { get; init; }

    /// <summary>The dimension of the priors, from 1 to 32.</summary>
    public int? LatentDimensions
    {
        get;
        init => field = Given(value, Choices.Latent);
    }

    /// <summary>The neurons of the decoder's two hidden layers, each from 1 to 128.</summary>
    public (int First, int Second)? Hidden
    {
        get;
        init => field = Given(value, Choices.Hidden);
    }

    /// <summary>The Langevin chains of each node.</summary>
    public int? Samples { get; init; }

    /// <summary>The steps of each chain in one iteration.</summary>
    public int? LangevinSteps { get; init; }

    /// <summary>The Langevin step size, delta.</summary>
    public double? StepSize { get; init; }

    /// <summary>The ADMM iterations of one fit.</summary>
    public int? Iterations { get; init; }

    /// <summary>The Adam steps in one iteration.</summary>
    public int? AdamSteps { get; init; }

    /// <summary>Adam's learning rate.</summary>
    public double? LearningRate { get; init; }

    /// <summary>The weight of ADMM's augmentation term. By default it follows lambda.</summary>
    public double? Gamma
    {
        get;
        init => field = Given(value, Choices.Gamma);
    }

    /// <summary>The share of nodes held out to choose lambda.</summary>
    public double? Holdout { get; init; }

    /// <summary>The variance of an attribute around the decoder's output.</summary>
    public double? NoiseVariance
    {
        get;
        init => field = Given(value, Choices.Noise);
    }

    /// <summary>Whether every cluster must be one connected region of the graph.</summary>
    public bool Contiguous { get; init; }

    /// <summary>The fewest nodes that a cluster may have.</summary>
    public int MinSize { get; init; } = 1;

    /// <summary>A minimum on each cluster's total of some amount, or null for none.</summary>
    public MinimumSum? MinSum { get; init; }

    /// <summary>The settings whose values a fit has filled in. Setting one makes it the user's.</summary>
    internal Choices Chosen
    {
        get => chosen;
        init => chosen = value;
    }

    /// <summary>The settings that a fit has to choose.</summary>
    internal Choices Open =>
        If(Transform == Transform.Auto, Choices.Transform)
        | If(Clusters is null, Choices.Clusters)
        | If(Lambdas.IsEmpty, Choices.Lambdas)
        | If(LatentDimensions is null, Choices.Latent)
        | If(Hidden is null, Choices.Hidden)
        | If(Gamma is null, Choices.Gamma)
        | If(NoiseVariance is null, Choices.Noise);

    internal bool IsConstrained => Contiguous || MinSize > 1 || MinSum is not null;

    private bool IgnoresGraph => Lambdas is [0];

    /// <summary>The options of one of <see cref="OtherClusters"/>.</summary>
    internal FitOptions At(int k) => this with { Clusters = (k, k), OtherClusters = [] };

    /// <summary>
    /// With what a fit chose left open again. Its values, given outright, would lead another fit elsewhere.
    /// </summary>
    internal FitOptions AsAsked() =>
        this with
        {
            Transform = Chosen.HasFlag(Choices.Transform) ? Transform.Auto : Transform,
            Clusters = Chosen.HasFlag(Choices.Clusters) ? null : Clusters,
            Lambdas = Chosen.HasFlag(Choices.Lambdas) ? [] : Lambdas,
            LatentDimensions = Chosen.HasFlag(Choices.Latent) ? null : LatentDimensions,
            Hidden = Chosen.HasFlag(Choices.Hidden) ? null : Hidden,
            Gamma = Chosen.HasFlag(Choices.Gamma) ? null : Gamma,
            NoiseVariance = Chosen.HasFlag(Choices.Noise) ? null : NoiseVariance,
        };

    internal void Validate(Graph graph, AttributeTable attributes)
    {
        Require.That(Enum.IsDefined(Preset), $"{Preset} is not a preset");
        Require.That(
            graph.Nodes == attributes.Rows,
            $"the graph has {graph.Nodes} nodes but the attributes have {attributes.Rows} rows"
        );
        Require.That(graph.Nodes >= 2, "clustering needs at least 2 nodes");
        Require.That(!Lambdas.IsDefault, "the list of lambdas is uninitialised");
        Require.That(
            graph.Edges > 0 || IgnoresGraph,
            "the graph has no edges; set lambda to 0 to cluster on the attributes alone"
        );
        ValidateBatches(attributes);
        ValidateSettings(graph.Nodes);
    }

    internal Nonlinearity Nonlinearity => Activation == Activation.Tanh ? Nonlinearity.Tanh : Nonlinearity.Relu;

    /// <summary>The rules that need no data but the number of nodes.</summary>
    internal void ValidateSettings(int nodes)
    {
        ValidateDecoder();
        ValidateClusters(nodes);
        Require.That(!OtherClusters.IsDefault, "the list of other numbers of clusters is uninitialised");
        foreach (int k in OtherClusters)
        {
            At(k).ValidateSettings(nodes);
        }

        foreach (double lambda in Lambdas)
        {
            Require.Between("lambda", lambda, 0, MaxLambda);
        }

        int minClusters = Math.Max(1, Clusters?.Least ?? 2);
        Require.Between("the minimum size", MinSize, 1, nodes / minClusters);
        MinSum?.Validate(nodes, Clusters?.Least ?? 1);
        Require.Between("the number of samples", Samples, 1, 1e6);
        Require.Between("the number of Langevin steps", LangevinSteps, 1, 1e6);
        Require.Between("the step size", StepSize, 1e-9, 1e3);
        Require.Between("the number of iterations", Iterations, 1, 1e5);
        Require.Between("the number of Adam steps", AdamSteps, 0, 1e4);
        Require.Between("the learning rate", LearningRate, 0, 1e3);
        Require.Between("gamma", Gamma, 1e-30, 1e9);
        Require.Between("the held-out share", Holdout, 1e-6, 0.5);
        Require.Between("the noise variance", NoiseVariance, 1e-30, 1e30);
    }

    private static Choices If(bool condition, Choices choice) => condition ? choice : 0;

    private T Given<T>(T value, Choices choice)
    {
        chosen &= ~choice;
        return value;
    }

    private void ValidateBatches(AttributeTable attributes)
    {
        int batches = attributes.Batches.Distinct().Count();
        Require.That(
            batches == 0 || Preset == Preset.Auto,
            "the paper preset has no batches; use the auto preset, or pool the samples (LoadOptions.Pool)"
        );
        Require.That(
            batches * MinMeanBatchSize <= attributes.Rows,
            $"there are {batches} batches among {attributes.Rows} nodes, which leaves too few in each to find its shift"
        );
    }

    internal void ValidateDecoder()
    {
        Require.Between("the latent dimension", LatentDimensions, 1, DecoderShape.MaxLatent);
        Require.Between("the first hidden width", Hidden?.First, 1, DecoderShape.MaxHidden);
        Require.Between("the second hidden width", Hidden?.Second, 1, DecoderShape.MaxHidden);
        Require.That(Enum.IsDefined(Decoder), $"{Decoder} is not a decoder");
        Require.That(Enum.IsDefined(Activation), $"{Activation} is not an activation");
        bool linearUnderPaper = Preset == Preset.Paper && Decoder == DecoderKind.Linear;
        Require.That(!linearUnderPaper, "the paper preset has no linear decoder; use the auto preset");
        if (Activation == Activation.Tanh)
        {
            Require.That(Preset == Preset.Paper, "the tanh activation needs the paper preset");
            Require.That(Decoder != DecoderKind.Relu, "the relu decoder cannot have the tanh activation");
        }
    }

    private void ValidateClusters(int nodes)
    {
        if (Clusters is null)
        {
            return;
        }

        (int min, int max) = Clusters.Value;

        // The silhouette cannot compare one cluster with several.
        int smallestAllowed = Preset == Preset.Paper && min < max ? 2 : 1;
        Require.That(min <= nodes, $"k is {min}, but there are only {nodes} nodes");
        Require.Between("k", min, smallestAllowed, MaxClusters);
        Require.Between("the largest k", max, min, MaxClusters);
    }
}

/// <summary>The function of the decoder's hidden layers.</summary>
public enum Activation
{
    /// <summary>max(0, x), as the paper states.</summary>
    Relu,

    /// <summary>tanh x, which its authors' simulations ran with. For the paper preset only.</summary>
    Tanh,
}

/// <summary>The decoder of the auto preset. The paper's preset always has the network.</summary>
public enum DecoderKind
{
    /// <summary>Linear, unless the ReLU network predicts hidden nodes clearly better.</summary>
    Auto,

    /// <summary>Linear.</summary>
    Linear,

    /// <summary>The ReLU network, trained from the linear decoder for as long as that helps.</summary>
    Relu,
}

/// <summary>A way to fit the model, with its own defaults.</summary>
public enum Preset
{
    /// <summary>A warm-started fit that scales itself to the data. There is nothing to tune.</summary>
    Auto,

    /// <summary>Algorithm 1 of the paper with its published settings. It suits graphs of a few hundred nodes.</summary>
    Paper,
}

/// <summary>The settings that depend on the data, by their bits in a stored model.</summary>
[Flags]
internal enum Choices
{
    Transform = 1,
    Clusters = 2,
    Lambdas = 4,
    Latent = 8,
    Hidden = 16,
    Gamma = 32,
    Noise = 64,
}
