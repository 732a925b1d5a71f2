using Gfl.Admm.Paper;

namespace Gfl.Admm.Fitting;

/// <summary>Roughly what a job asks of a device.</summary>
/// <param name="ThreadSeconds">The time that one CPU thread would take for the part that a GPU can take over.</param>
/// <param name="GpuBytes">The least memory in which a GPU can do it.</param>
internal readonly record struct Demand(double ThreadSeconds, long GpuBytes)
{
    /// <summary>Of the decoder's kernels on one thread with AVX-512.</summary>
    private const double ProductsPerSecond = 40e9;

    /// <summary>The gradient's multiply-adds for a sample, as a multiple of those of a Langevin step.</summary>
    private const double GradientPerStep = 1.65;

    /// <summary>
    /// For each node and each edge under the auto preset: ADMM and the labelling, which a GPU takes over for any table.
    /// </summary>
    private const double SecondsPerLink = 2e-6;

    /// <summary>The share of that which goes into clustering and labelling.</summary>
    private const double ShareOfClustering = 0.25;

    public static Demand OfFit(Graph graph, AttributeTable attributes, FitOptions options, int shards)
    {
        long bytes = MemoryEstimate.OnGpu(graph.Nodes, graph.Edges, attributes.Columns, options, shards);
        if (options.Preset == Preset.Auto)
        {
            return new Demand(AutoSeconds(graph.Nodes, graph.Edges), bytes);
        }

        var settings = new PaperSettings(options);
        return new Demand(settings.AdmmRuns * PaperSeconds(graph.Nodes, settings) / shards, bytes);
    }

    /// <summary>A guess at the seconds of a fit whose files have not been read.</summary>
    public static double SecondsOfInput(long bytes, FitOptions options)
    {
        const int BytesPerNode = 500;
        const int EdgesPerNode = 3;
        long nodes = bytes / BytesPerNode;
        var paper = new PaperSettings(options);
        return options.Preset == Preset.Auto
            ? AutoSeconds(nodes, EdgesPerNode * nodes)
            : paper.AdmmRuns * PaperSeconds(nodes, paper);
    }

    public static Demand OfPrediction(int nodes, int edges, FitOptions options)
    {
        double seconds =
            options.Preset == Preset.Auto
                ? AutoSeconds(nodes, edges)
                : PaperSeconds(nodes, new PaperSettings(options with { AdamSteps = 0 }));
        return new Demand(seconds, MemoryEstimate.OnGpu(nodes, edges, columns: 0, options, shards: 1));
    }

    public static Demand OfClustering(Graph graph, FitOptions options) =>
        new(
            ShareOfClustering * AutoSeconds(graph.Nodes, graph.Edges),
            MemoryEstimate.OnGpu(graph.Nodes, edges: 0, columns: 0, options, shards: 1)
        );

    /// <param name="links">The nodes and the edges together.</param>
    public static double AutoSeconds(long links) => SecondsPerLink * links;

    private static double AutoSeconds(long nodes, long edges) => AutoSeconds(nodes + edges);

    /// <summary>Of one run of ADMM.</summary>
    private static double PaperSeconds(long nodes, PaperSettings settings)
    {
        double width = Math.Max(settings.Hidden.First, settings.Hidden.Second);
        double productsOfStep = width * ((3 * width) + (2 * settings.Latent));
        double stepsOfSample = settings.LangevinSteps + (GradientPerStep * settings.AdamSteps);
        double samples = (double)settings.Iterations * nodes * settings.Samples;
        return samples * stepsOfSample * productsOfStep / ProductsPerSecond;
    }
}
