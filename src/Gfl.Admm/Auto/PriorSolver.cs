using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Admm.Priors;
using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Lasso;

namespace Gfl.Admm.Auto;

/// <summary>
/// ADMM for the priors, given what the attributes say about each. Every solve starts where the last one ended.
/// </summary>
internal sealed class PriorSolver
{
    /// <summary>In units of a prior's standard deviation.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>Enough for priors that only serve a choice, or one voice in the vote.</summary>
    private const double RoughTolerance = 2e-3;
    private const int RoughSweeps = 40;

    /// <summary>Reading the residuals makes a GPU wait, and a rough solve keeps no history of them.</summary>
    private const int RoughSweepsPerCheck = 2;

    private readonly DampedLasso lasso;
    private readonly DeviceArray<float> nodeWeights;
    private readonly DeviceArray<float> dimensionWeights;
    private readonly int latent;

    public PriorSolver(Arena arena, Graph graph, int latent)
    {
        this.latent = latent;
        Stride = Sizes.LatentStride(latent);
        lasso = new DampedLasso(arena, graph, GraphOperators.Shares(graph), Stride);
        Targets = arena.Allocate<float>((long)graph.Nodes * Stride);
        nodeWeights = arena.Allocate<float>(graph.Nodes);
        dimensionWeights = arena.Allocate<float>(Stride);
    }

    public int Stride { get; }

    /// <summary>[node][Stride], until the next sweep.</summary>
    public View<float> Mu => lasso.Mu;

    /// <summary>[node][Stride].</summary>
    public DeviceArray<float> Targets { get; }

    /// <summary>The residuals of every sweep of the last full solve.</summary>
    public List<Residuals> History { get; } = [];

    public void SetEvidence(NodeEvidence evidence)
    {
        Targets.Write(evidence.Coordinates.WithColumns(Stride).Values);
        SetWeights(evidence.Observed, evidence.Reliabilities);
    }

    public void SetWeights(float[] observed, ReadOnlySpan<float> reliabilities)
    {
        nodeWeights.Write(observed);
        dimensionWeights.Write(reliabilities);
    }

    /// <summary>Forgets the last solve.</summary>
    public void Restart() => lasso.Restart();

    public void Sweep(Penalty penalty) =>
        lasso.Sweep(
            new Evidence(Targets, nodeWeights, dimensionWeights),
            penalty.Linear,
            penalty.Gamma,
            penalty.Quadratic
        );

    /// <summary>Sweeps until both residuals are within the tolerance, and says whether that happened.</summary>
    public bool Solve(Penalty penalty, int mostSweeps)
    {
        History.Clear();
        while (History.Count < mostSweeps)
        {
            Sweep(penalty);
            History.Add(lasso.ReadResiduals(penalty.Gamma));
            if (AreWithin(History[^1], Tolerance))
            {
                return true;
            }
        }

        return false;
    }

    public FloatMatrix SolveRoughly(Penalty penalty)
    {
        bool hasSettled = false;
        for (int sweeps = 1; sweeps <= RoughSweeps && !hasSettled; sweeps++)
        {
            Sweep(penalty);
            bool isChecked = sweeps % RoughSweepsPerCheck == 0;
            hasSettled = isChecked && AreWithin(lasso.ReadResiduals(penalty.Gamma), RoughTolerance);
        }

        return DownloadMu();
    }

    public FloatMatrix DownloadMu() => Download(lasso.Mu);

    public FloatMatrix DownloadTargets() => Download(Targets);

    public bool[] ReadFusedEdges() => lasso.ReadFusedEdges();

    private FloatMatrix Download(DeviceArray<float> rows) =>
        new FloatMatrix(rows.ToArray(), Stride).WithColumns(latent);

    private bool AreWithin(Residuals residuals, double tolerancePerDimension) =>
        Math.Max(residuals.Primal, residuals.Dual) <= tolerancePerDimension * Math.Sqrt(latent);
}
