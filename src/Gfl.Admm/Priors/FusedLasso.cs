using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Lasso;

namespace Gfl.Admm.Priors;

/// <summary>The variables that ADMM keeps for the graph-fused LASSO, all starting at zero, and their updates.</summary>
internal sealed class FusedLasso
{
    // The terms that the update of nu leaves for each edge.
    private const int PrimalTerm = 0;
    private const int DualTerm = 1;
    private const int FusedTerm = 2;
    private const int TermsPerEdge = 4;

    private readonly Backend backend;
    private readonly GraphView graph;
    private readonly int stride;
    private readonly DeviceArray<float> weights;
    private readonly RowReduction residuals;
    private DeviceArray<float> spareMu;

    public FusedLasso(Arena arena, Graph graph, ReadOnlySpan<float> weights, int stride)
    {
        backend = arena.Backend;
        this.graph = graph.Upload(arena);
        this.stride = stride;
        this.weights = arena.Upload(weights);
        residuals = new RowReduction(arena, graph.Edges, TermsPerEdge);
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
        SwapMu();
    }

    /// <summary>The auto preset's update, which weighs each node's evidence and each edge's share.</summary>
    public void UpdateMuDamped(Evidence evidence, View<float> shares, double gamma)
    {
        backend.Map(new DampedMuUpdate(graph, stride, (float)gamma, shares, evidence, Mu, Nu, W, spareMu));
        SwapMu();
    }

    /// <summary>For the penalty lambda weight |nu| + quadratic |nu|^2 / 2.</summary>
    public void UpdateNuAndW(double lambda, double gamma, double quadratic = 0)
    {
        // Gamma may be 0 when its penalty is.
        float threshold = lambda == 0 ? 0 : (float)(lambda / gamma);
        float shrink = quadratic == 0 ? 1 : (float)(gamma / (gamma + quadratic));
        backend.Run(new NuUpdate(graph, stride, threshold, shrink, weights, Mu, Nu, W, residuals.Terms));
    }

    /// <summary>Whether each edge's nu is exactly zero.</summary>
    public bool[] ReadFusedEdges()
    {
        IEnumerable<float[]> termsOfEdges = residuals.Terms.ToArray().Chunk(TermsPerEdge);
        return [.. termsOfEdges.Select(terms => terms[FusedTerm] == 1)];
    }

    /// <summary>Of the last <see cref="UpdateNuAndW"/>.</summary>
    public Residuals ReadResiduals(double gamma)
    {
        Span<float> totals = stackalloc float[TermsPerEdge];
        residuals.Sum().Read(totals);
        double edges = Math.Max(1, graph.Edges);
        return new Residuals(
            Primal: Math.Sqrt(totals[PrimalTerm] / edges),
            Dual: gamma * Math.Sqrt(totals[DualTerm] / edges),
            FusedShare: totals[FusedTerm] / edges
        );
    }

    /// <summary>An update reads the neighbours' old mu, so it writes the new one to the spare array.</summary>
    private void SwapMu() => (Mu, spareMu) = (spareMu, Mu);
}
