using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Gfl.Admm.Auto;
using Gfl.Admm.Clusters;
using Gfl.Admm.Presets;

namespace Gfl.Admm;

/// <summary>How the optimisation ended. Neither is an error.</summary>
public enum FitStatus
{
    /// <summary>It ran all its iterations. The paper's preset has no convergence test and always ends so.</summary>
    IterationLimit,

    /// <summary>The priors stopped moving and the constraints were met.</summary>
    Converged,
}

/// <summary>A report from a running fit.</summary>
/// <param name="Stage">What it is doing, for people.</param>
/// <param name="Fraction">The share of the whole fit that is done, from 0 to 1.</param>
public readonly record struct FitProgress(string Stage, double Fraction);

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

/// <summary>The immutable outcome of a fit.</summary>
public sealed class FitResult
{
    internal FitResult(Model model, float[] confidence, ClusterScore[] clusterScores, List<string> warnings)
    {
        PriorFit fit = model.Fit;
        (Model, Confidence, ClusterScores, Warnings) = (model, [.. confidence], [.. clusterScores], [.. warnings]);
        (K, Embedding, LambdaScores, Residuals) = (
            model.Clusters.Max() + 1,
            ImmutableCollectionsMarshal.AsImmutableArray(fit.Mu.Values),
            [.. fit.LambdaScores],
            [.. fit.History]
        );
        AttributesUsed = [.. fit.Preprocessor.Kept.Select(column => fit.Columns[column])];
    }

    /// <summary>What was learned, to store or to apply.</summary>
    public Model Model { get; }

    /// <summary>The options, with the preset's defaults filled in.</summary>
    public FitOptions Options => Model.Options;

    /// <summary>Each node's cluster. Clusters are numbered from 0 by falling size, without gaps.</summary>
    public ImmutableArray<int> Clusters => Model.Clusters;

    /// <summary>How sure each node's cluster is, from 0 to 1. It ranks nodes, and is not a calibrated probability.</summary>
    public ImmutableArray<float> Confidence { get; }

    /// <summary>The number of clusters.</summary>
    public int K { get; }

    /// <summary>The fitted prior means, [node][latent dimension].</summary>
    public ImmutableArray<float> Embedding { get; }

    /// <summary>The penalty of the final fit.</summary>
    public double Lambda => Model.Fit.Lambda;

    /// <summary>Every lambda tried; empty without a search.</summary>
    public ImmutableArray<LambdaScore> LambdaScores { get; }

    /// <summary>Every number of clusters tried.</summary>
    public ImmutableArray<ClusterScore> ClusterScores { get; }

    /// <summary>One entry for each iteration of the final fit.</summary>
    public ImmutableArray<Residuals> Residuals { get; }

    /// <summary>How the final fit ended.</summary>
    public FitStatus Status => Model.Fit.Converged ? FitStatus.Converged : FitStatus.IterationLimit;

    /// <summary>False when the auto preset kept its linear warm start.</summary>
    public bool NonlinearDecoder => Model.Fit.Preset.IsNonlinear;

    /// <summary>The names of the attributes that were used.</summary>
    public ImmutableArray<string> AttributesUsed { get; }

    /// <summary>What the user should know, in whole sentences.</summary>
    public ImmutableArray<string> Warnings { get; }
}
