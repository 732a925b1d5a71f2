using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Admm.Priors;
using Gfl.Kernels;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Auto;

/// <summary>
/// An edge costs share (Linear |mu_i - mu_j| + Quadratic |mu_i - mu_j|^2 / 2), and its augmentation weighs share Gamma.
/// </summary>
internal readonly record struct Penalty(double Linear, double Quadratic, double Gamma);

/// <summary>
/// ADMM for the priors, given what the attributes say about each. Every solve starts where the last one ended.
/// </summary>
internal sealed class PriorSolver
{
    /// <summary>In units of a prior's standard deviation.</summary>
    public const double Tolerance = 1e-3;

    private readonly FusedLasso lasso;
    private readonly DeviceArray<float> shares;
    private readonly DeviceArray<float> targets;
    private readonly DeviceArray<float> nodeWeights;
    private readonly DeviceArray<float> dimensionWeights;
    private readonly int latent;

    public PriorSolver(Arena arena, Graph graph, int latent, AutoSettings settings)
    {
        (this.latent, Stride) = (latent, Sizes.LatentStride(latent));

        // The shares scale penalty and augmentation alike, so they cancel in the update of nu.
        lasso = new(arena, graph, [.. Enumerable.Repeat(1f, graph.Edges)], Stride);
        shares = arena.Upload<float>(GraphOperators.Shares(graph, settings.Uses(Ablation.DegreeScaling)));
        targets = arena.Allocate<float>((long)graph.Nodes * Stride);
        nodeWeights = arena.Allocate<float>(graph.Nodes);
        dimensionWeights = arena.Allocate<float>(Stride);
    }

    public int Stride { get; }

    /// <summary>[node][Stride], until the next sweep.</summary>
    public View<float> Mu => lasso.Mu;

    /// <summary>[node][Stride].</summary>
    public DeviceArray<float> Targets => targets;

    /// <summary>The residuals of every sweep of the last solve.</summary>
    public List<Residuals> History { get; } = [];

    /// <summary>
    /// Under the linear decoder the likelihood is a weighted distance from the least-squares coordinates.
    /// </summary>
    public void SetEvidence(FloatMatrix coordinates, float[] observed, ReadOnlySpan<float> reliabilities)
    {
        targets.Write(coordinates.WithColumns(Stride).Values);
        SetWeights(observed, reliabilities);
    }

    public void SetWeights(float[] observed, ReadOnlySpan<float> reliabilities)
    {
        nodeWeights.Write(observed);
        dimensionWeights.Write(reliabilities);
    }

    public void Sweep(Penalty penalty)
    {
        lasso.UpdateMuDamped(new(targets, nodeWeights, dimensionWeights), shares, penalty.Gamma);
        lasso.UpdateNuAndW(penalty.Linear, penalty.Gamma, penalty.Quadratic);
    }

    /// <summary>
    /// Sweeps until both residuals, per dimension, are within the tolerance, and says whether that happened.
    /// </summary>
    public bool Solve(Penalty penalty, int mostSweeps, double tolerance = Tolerance)
    {
        History.Clear();
        while (History.Count < mostSweeps)
        {
            Sweep(penalty);
            History.Add(lasso.ReadResiduals(penalty.Gamma));
            if (Math.Max(History[^1].Primal, History[^1].Dual) <= tolerance * Math.Sqrt(latent))
            {
                return true;
            }
        }

        return false;
    }

    public FloatMatrix DownloadMu() => new FloatMatrix(lasso.Mu.ToArray(), Stride).WithColumns(latent);

    public bool[] ReadFusedEdges() => lasso.ReadFusedEdges();
}
