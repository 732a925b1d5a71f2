using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Lasso;

namespace Gfl.Admm.Priors;

/// <summary>The variables that ADMM keeps for the graph-fused LASSO, all starting at zero, and their updates.</summary>
internal sealed class FusedLasso
{
    private readonly Backend backend;
    private readonly GraphView graph;
    private readonly int stride;
    private readonly DeviceArray<float> weights;
    private readonly RowReduction residuals;
    private DeviceArray<float> spareMu;

    public FusedLasso(Arena arena, Graph graph, ReadOnlySpan<float> weights, int stride)
    {
        (backend, this.graph, this.stride) = (arena.Backend, graph.Upload(arena), stride);
        this.weights = arena.Upload(weights);
        residuals = new RowReduction(arena, graph.Edges, 4);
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

    public void UpdateMu(View<float> expectations, double gamma)
    {
        backend.Map(new MuUpdate(graph, stride, (float)gamma, expectations, Mu, Nu, W, spareMu));
        (Mu, spareMu) = (spareMu, Mu);
    }

    public void UpdateMuDamped(Evidence evidence, View<float> shares, double gamma)
    {
        backend.Map(new DampedMuUpdate(graph, stride, (float)gamma, shares, evidence, Mu, Nu, W, spareMu));
        (Mu, spareMu) = (spareMu, Mu);
    }

    /// <summary>For the penalty lambda weight |nu| + quadratic |nu|^2 / 2.</summary>
    public void UpdateNuAndW(double lambda, double gamma, double quadratic = 0) =>
        backend.Run(
            new NuUpdate(
                graph,
                stride,
                lambda == 0 ? 0 : (float)(lambda / gamma),
                quadratic == 0 ? 1 : (float)(gamma / (gamma + quadratic)),
                weights,
                Mu,
                Nu,
                W,
                residuals.Terms
            )
        );

    /// <summary>Whether each edge's nu is exactly zero.</summary>
    public bool[] ReadFusedEdges() => [.. residuals.Terms.ToArray().Chunk(4).Select(terms => terms[2] == 1)];

    /// <summary>Of the last <see cref="UpdateNuAndW"/>.</summary>
    public Residuals ReadResiduals(double gamma)
    {
        Span<float> totals = stackalloc float[4];
        residuals.Sum().Read(totals);
        double edges = Math.Max(1, graph.Edges);
        return new(Math.Sqrt(totals[0] / edges), gamma * Math.Sqrt(totals[1] / edges), totals[2] / edges);
    }
}
