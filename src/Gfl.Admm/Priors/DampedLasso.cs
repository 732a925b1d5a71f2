using Gfl.Kernels.Backends;
using Gfl.Kernels.Lasso;

namespace Gfl.Admm.Priors;

/// <summary>
/// The auto preset's ADMM for the graph-fused LASSO, which weighs each node's evidence and each edge's share. Every
/// variable starts at zero.
/// </summary>
internal sealed class DampedLasso
{
    private readonly Backend backend;
    private readonly GraphView graph;
    private readonly int stride;
    private readonly DeviceArray<float> shares;
    private readonly ResidualSums residuals;
    private DeviceArray<float> spareMu;

    /// <param name="arena">Holds the variables.</param>
    /// <param name="graph">The edges.</param>
    /// <param name="shares">They scale penalty and augmentation alike, and so cancel in the update of nu.</param>
    /// <param name="stride">The floats in a row.</param>
    public DampedLasso(Arena arena, Graph graph, ReadOnlySpan<float> shares, int stride)
    {
        backend = arena.Backend;
        this.graph = graph.Upload(arena);
        this.stride = stride;
        this.shares = arena.Upload(shares);
        residuals = new ResidualSums(arena, EdgeShrink.StripsFor(graph.Edges), graph.Edges);
        Mu = arena.Allocate<float>((long)graph.Nodes * stride);
        spareMu = arena.Allocate<float>(Mu.Length);
        Sums = arena.Allocate<float>((long)graph.Edges * stride);
        Kept = arena.Allocate<float>(graph.Edges);
    }

    /// <summary>[node][stride]. Each sweep puts another array here.</summary>
    public DeviceArray<float> Mu { get; private set; }

    /// <summary>nu + w, [edge][stride].</summary>
    public DeviceArray<float> Sums { get; }

    /// <summary>[edge]: the share of the sum that is nu.</summary>
    public DeviceArray<float> Kept { get; }

    public void Restart()
    {
        Mu.Clear();
        Sums.Clear();
        Kept.Clear();
    }

    /// <summary>For the penalty lambda |nu| + quadratic |nu|^2 / 2.</summary>
    public void Sweep(Evidence evidence, double lambda, double gamma, double quadratic)
    {
        backend.Map(new DampedMuUpdate(graph, stride, (float)gamma, shares, evidence, Mu, Sums, Kept, spareMu));
        (Mu, spareMu) = (spareMu, Mu);

        // Gamma may be 0 when its penalty is.
        float threshold = lambda == 0 ? 0 : (float)(lambda / gamma);
        float shrink = quadratic == 0 ? 1 : (float)(gamma / (gamma + quadratic));
        backend.Run(new EdgeShrink(graph, stride, threshold, shrink, Mu, Sums, Kept, residuals.Terms));
    }

    /// <summary>Whether each edge's nu is exactly zero.</summary>
    public bool[] ReadFusedEdges() => Array.ConvertAll(Kept.ToArray(), kept => kept == 0);

    /// <summary>Of the last sweep.</summary>
    public Residuals ReadResiduals(double gamma) => residuals.Read(gamma);
}
