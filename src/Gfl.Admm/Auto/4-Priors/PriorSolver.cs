using Gfl.Kernels.Lasso;

namespace Gfl.Admm.Auto;

/// <summary>
/// ADMM for the priors, given what the attributes say about each. Every solve starts where the last one ended. It may
/// hold several problems, which differ in the nodes that are observed.
/// </summary>
internal sealed class PriorSolver
{
    /// <summary>In units of a prior's standard deviation.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>Enough for priors that only serve a choice, or one clustering of the ensemble.</summary>
    private const double RoughTolerance = 2e-3;
    private const int RoughChecks = 20;
    private const int RoughSweepsPerCheck = 2;

    private readonly Arena arena;
    private readonly DampedLasso lasso;
    private readonly DeviceArray<float> nodeWeights;
    private readonly DeviceArray<float> dimensionWeights;
    private readonly long nodes;
    private readonly int latent;
    private DeviceArray<float>? ownTargets;
    private View<float> targets;

    public PriorSolver(Arena arena, FlowRoutes routes, int latent, int problems = 1)
    {
        this.latent = latent;
        Stride = Sizes.LatentStride(latent);
        lasso = new DampedLasso(arena, routes, Stride, problems);
        this.arena = arena;
        nodes = routes.Nodes;
        nodeWeights = arena.AllocateUnset<float>((long)problems * routes.Nodes);
        dimensionWeights = arena.Allocate<float>(Stride);
    }

    public int Stride { get; }

    /// <summary>[problem][node][Stride].</summary>
    public View<float> Mu => lasso.Mu;

    /// <summary>The residuals of every sweep of the last full solve.</summary>
    public List<Residuals> History { get; } = [];

    private Evidence Evidence => new(targets, nodeWeights, dimensionWeights);

    /// <summary>What any number of solvers on this graph can share.</summary>
    public static FlowRoutes RoutesOf(Arena arena, Graph graph) =>
        FlowPlan.Upload(arena, graph, GraphOperators.Shares(graph));

    public void SetEvidence(NodeEvidence evidence)
    {
        // The first evidence is often the only one, and then need not be copied.
        float[] coordinates = evidence.Coordinates.WithColumns(Stride).Values;
        if (targets.Address == 0)
        {
            targets = arena.Share(coordinates);
        }
        else
        {
            OwnTargets().Write(coordinates);
        }
        SetWeights(evidence.Observed, evidence.Reliabilities);
    }

    /// <summary>[node][Stride]: from now on, the targets are what the caller writes here.</summary>
    public DeviceArray<float> OwnTargets()
    {
        ownTargets ??= arena.AllocateUnset<float>(nodes * Stride);
        targets = ownTargets;
        return ownTargets;
    }

    public void SetWeights(float[] observed, ReadOnlySpan<float> reliabilities)
    {
        Observe(observed, problem: 0);
        dimensionWeights.Write(reliabilities);
    }

    public void Observe(float[] observed, int problem) =>
        nodeWeights.Write(observed, offset: (long)problem * observed.Length);

    public void Sweep(Penalty penalty) => lasso.Sweep(Evidence, penalty);

    /// <summary>Sweeps until both residuals are within the tolerance, and says whether that happened.</summary>
    public bool Solve(Penalty penalty, int maxSweeps)
    {
        History.Clear();
        var rule = new StoppingRule(Tolerance * Math.Sqrt(latent), maxSweeps, SweepsPerCheck: 1);
        return lasso.Solve(Evidence, penalty, rule, History);
    }

    /// <summary>[problem and node][latent dimension].</summary>
    public FloatMatrix SolveRoughly(Penalty penalty)
    {
        var rule = new StoppingRule(RoughTolerance * Math.Sqrt(latent), RoughChecks, RoughSweepsPerCheck);
        lasso.Solve(Evidence, penalty, rule);
        return DownloadMu();
    }

    public FloatMatrix DownloadMu() => Download(lasso.Mu);

    public FloatMatrix DownloadTargets() => Download(OwnTargets());

    public bool[] ReadFusedEdges() => lasso.ReadFusedEdges();

    private FloatMatrix Download(DeviceArray<float> rows) =>
        new FloatMatrix(rows.ToArray(), Stride).WithColumns(latent);
}
