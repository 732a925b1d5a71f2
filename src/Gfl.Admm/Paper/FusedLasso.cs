using Gfl.Kernels.Lasso;

namespace Gfl.Admm.Paper;

/// <summary>The variables that ADMM keeps for the graph-fused LASSO, all starting at zero, and their updates.</summary>
internal sealed class FusedLasso
{
    private readonly Backend backend;
    private readonly GraphView graph;
    private readonly int stride;
    private readonly DeviceArray<float> weights;
    private readonly ResidualSums residuals;
    private DeviceArray<float> spareMu;

    public FusedLasso(Arena arena, Graph graph, ReadOnlySpan<float> weights, int stride)
    {
        backend = arena.Backend;
        this.graph = graph.Upload(arena);
        this.stride = stride;
        this.weights = arena.Upload(weights);
        residuals = new ResidualSums(arena, rows: graph.Edges, graph.Edges);
        Mu = arena.Allocate<float>((long)graph.Nodes * stride);
        spareMu = arena.Allocate<float>(Mu.Length);
        Nu = arena.Allocate<float>((long)graph.Edges * stride);
        W = arena.Allocate<float>(Nu.Length);
    }

    /// <summary>[node][stride]. Each update of mu puts another array here.</summary>
    public DeviceArray<float> Mu { get; private set; }

    /// <summary>[edge][stride].</summary>
    public DeviceArray<float> Nu { get; }

    /// <summary>[edge][stride].</summary>
    public DeviceArray<float> W { get; }

    /// <summary>The paper's update, from each node's E(z | y).</summary>
    public void UpdateMu(View<float> expectations, double gamma)
    {
        backend.Map(new MuUpdate(graph, stride, (float)gamma, expectations, Mu, Nu, W, spareMu));

        // An update reads the neighbours' old mu, so it writes the new one to the spare array.
        (Mu, spareMu) = (spareMu, Mu);
    }

    /// <summary>For the penalty lambda weight |nu|.</summary>
    public void UpdateNuAndW(double lambda, double gamma)
    {
        // Gamma may be 0 when its penalty is.
        float threshold = lambda == 0 ? 0 : (float)(lambda / gamma);
        backend.Run(new NuUpdate(graph, stride, threshold, weights, Mu, Nu, W, residuals.Terms));
    }

    /// <summary>Of the last <see cref="UpdateNuAndW"/>.</summary>
    public Residuals ReadResiduals(double gamma) => residuals.Read(gamma);
}

/// <summary>The rows of terms that an update of the edges leaves, and the residuals that they add up to.</summary>
internal sealed class ResidualSums(Arena arena, int rows, int edges)
{
    private const int PrimalTerm = 0;
    private const int DualTerm = 1;
    private const int FusedTerm = 2;
    private const int TermsPerRow = 4;

    private readonly RowReduction reduction = new(arena, rows, TermsPerRow);

    public DeviceArray<float> Terms => reduction.Terms;

    public Residuals Read(double gamma)
    {
        Span<float> totals = stackalloc float[TermsPerRow];
        reduction.Sum().Read(totals);

        // Rounding can leave a sum of squares just below 0.
        double count = Math.Max(1, edges);
        return new Residuals(
            Primal: Math.Sqrt(Math.Max(0, totals[PrimalTerm]) / count),
            Dual: gamma * Math.Sqrt(Math.Max(0, totals[DualTerm]) / count),
            FusedShare: totals[FusedTerm] / count
        );
    }
}
