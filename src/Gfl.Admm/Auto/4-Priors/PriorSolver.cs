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
    private readonly NodeOrder order;
    private readonly int latent;
    private DeviceArray<float>? ownTargets;
    private View<float> targets;

    public PriorSolver(Arena arena, GraphRoutes graph, int latent, int problems = 1)
    {
        (order, FlowRoutes routes) = graph;
        this.latent = latent;
        Stride = Sizes.LatentStride(latent);
        lasso = new DampedLasso(arena, routes, Stride, problems);
        this.arena = arena;
        nodeWeights = arena.AllocateUnset<float>((long)problems * routes.Nodes);
        dimensionWeights = arena.Allocate<float>(Stride);
    }

    public int Stride { get; }

    /// <summary>Of the rows on the device.</summary>
    public NodeOrder Order => order;

    /// <summary>[problem][place][Stride].</summary>
    public View<float> Mu => lasso.Mu;

    /// <summary>The residuals of every sweep of the last full solve.</summary>
    public List<Residuals> History { get; } = [];

    private Evidence Evidence => new(targets, nodeWeights, dimensionWeights);

    public void SetEvidence(NodeEvidence evidence)
    {
        // The first evidence is often the only one, and then need not be copied.
        if (targets.Address == 0 && order.IsUnchanged)
        {
            targets = arena.Share(evidence.Coordinates, Stride);
        }
        else
        {
            order.Write(evidence.Coordinates, AsMatrix(OwnTargets()));
        }
        SetWeights(evidence.Observed, evidence.Reliabilities);
    }

    /// <summary>[place][Stride]: from now on, the targets are what the caller writes here.</summary>
    public DeviceArray<float> OwnTargets()
    {
        ownTargets ??= arena.AllocateUnset<float>((long)order.Graph.Nodes * Stride);
        targets = ownTargets;
        return ownTargets;
    }

    public void SetWeights(float[] observed, ReadOnlySpan<float> reliabilities)
    {
        Observe(observed, problem: 0);
        dimensionWeights.Write(reliabilities);
    }

    public void Observe(float[] observed, int problem) =>
        nodeWeights.Write(order.Arrange(observed), offset: (long)problem * observed.Length);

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

    /// <summary>Labels the sets of nodes that share one prior.</summary>
    public int[] FusedGroups()
    {
        bool[] fused = lasso.ReadFusedEdges();
        return order.Restore(order.Graph.ConnectedGroups(edge => fused[edge]));
    }

    private FloatMatrix Download(DeviceArray<float> rows) => order.Download(AsMatrix(rows));

    private DeviceMatrix AsMatrix(DeviceArray<float> rows) =>
        new(arena.Backend, rows, (int)(rows.Length / Stride), latent, Stride);
}

/// <summary>What any number of solvers on one graph can share.</summary>
internal sealed record GraphRoutes(NodeOrder Order, FlowRoutes Routes)
{
    public static GraphRoutes Upload(Arena arena, NodeOrder order) =>
        new(order, FlowPlan.Upload(arena, order.Graph, GraphOperators.Shares(arena.Backend, order.Graph)));
}
