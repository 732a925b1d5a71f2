using Gfl.Admm.Auto;
using Gfl.Admm.Paper;
using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Fitting;

/// <summary>The peak memory of a fit.</summary>
internal static class MemoryEstimate
{
    private const long RuntimeBytes = 80 << 20;

    private const long InputBytesPerNode = 140;
    private const long InputBytesPerEdge = 50;

    private const long LatentRowsPerNode = 6;
    private const long LatentRowsPerEdge = 2;
    private const long OtherFloatsPerEdge = 12;

    private const long PaperCopiesOfAttributes = 4;
    private const long PaperOtherFloatsPerNode = 256;

    private const long GpuPaperOtherFloatsPerNode = 64;
    private const long GpuAutoLatentRowsPerNode = 3;
    private const long GpuAutoClusterRowsPerNode = 4;
    private const long GpuAutoWordsPerLink = 4;

    private const long AutoLatentRowsPerNode = 5;
    private const long AutoOtherFloatsPerEdge = 6;
    private const long AutoClusterRowsPerNode = 10;
    private const long AutoCopiesOfFeatures = 2;
    private const long AutoBytesPerReducedValue = 40;
    private const long AutoMaxReducedValues = 1 << 22;

    /// <summary>Refuses a fit that cannot end well, before it has taken any time.</summary>
    public static void RequireEnough(Graph graph, AttributeTable attributes, FitOptions options, int shards)
    {
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        long needed = Bytes(graph, attributes, options, shards);
        string orAnotherPreset = options.Preset == Preset.Paper ? " or the auto preset" : "";
        Require.That(
            needed <= available,
            $"the fit needs about {Mebibytes(needed)} MiB of memory, but there are {Mebibytes(available)}. "
                + $"Lower the number of samples or the latent dimension, or use fewer attributes{orAnotherPreset}"
        );
    }

    /// <summary>
    /// What a GPU cannot do without. Samples that do not fit wait on the host, and fewer clusterings run at a time.
    /// </summary>
    public static long OnGpu(long nodes, long edges, long columns, FitOptions options, int shards)
    {
        if (options.Preset == Preset.Paper)
        {
            long ownBytes = sizeof(float) * nodes * (columns + GpuPaperOtherFloatsPerNode) / shards;
            return LassoBytes(nodes, edges, Sizes.LatentStride(new PaperSettings(options).Latent)) + ownBytes;
        }

        var settings = new AutoSettings(options);
        long stride = Sizes.LatentStride((int)Math.Clamp(columns, 1, settings.MaxLatent));
        long sweepFloats = stride * ((GpuAutoLatentRowsPerNode * nodes) + edges);
        long labellingFloats = GpuAutoClusterRowsPerNode * nodes * SoftmaxRules.WidthFor(settings.Clusters.Least);
        return sizeof(float) * (Math.Max(sweepFloats, labellingFloats) + (GpuAutoWordsPerLink * (nodes + edges)));
    }

    /// <summary>On the CPU, the input included.</summary>
    public static long Bytes(Graph graph, AttributeTable attributes, FitOptions options, int shards)
    {
        long values = attributes.StoredValues;
        long input = attributes.StoredBytes + (InputBytesPerNode * graph.Nodes) + (InputBytesPerEdge * graph.Edges);
        long columns = ColumnsUsed(attributes, options.Transform);
        long working =
            options.Preset == Preset.Paper
                ? PaperBytes(graph, columns, new PaperSettings(options), shards)
                : AutoBytes(graph, columns, values, new AutoSettings(options), shards);
        return RuntimeBytes + input + working;
    }

    private static long ColumnsUsed(AttributeTable attributes, Transform transform) =>
        transform == Transform.Counts ? Math.Min(attributes.Columns, Tuning.MaxGenes) : attributes.Columns;

    private static long PaperBytes(Graph graph, long columns, PaperSettings settings, int shards)
    {
        long stride = Sizes.LatentStride(settings.Latent);
        long chains = stride * settings.Samples;
        long floatsPerNode = ((PaperCopiesOfAttributes * columns) + chains + PaperOtherFloatsPerNode) / shards;
        return LassoBytes(graph.Nodes, graph.Edges, stride) + (sizeof(float) * floatsPerNode * graph.Nodes);
    }

    /// <summary>
    /// Its stages free their tables, so the largest decides. Only a ReLU decoder needs the features longer.
    /// </summary>
    private static long AutoBytes(Graph graph, long columns, long storedValues, AutoSettings settings, int shards)
    {
        long stride = Sizes.LatentStride(settings.MaxLatent);
        long latentFloats = AutoLatentRowsPerNode * stride * graph.Nodes;
        long featureFloats = AutoCopiesOfFeatures * Math.Min(columns, PrincipalAxes.MaxAxes) * graph.Nodes;
        long chainFloats = stride * settings.Samples / shards * graph.Nodes;

        long solving = latentFloats + ((stride + AutoOtherFloatsPerEdge) * graph.Edges);
        long sampling = settings.Decoder == DecoderKind.Relu ? solving + featureFloats + chainFloats : 0;
        long labelling =
            latentFloats + (AutoClusterRowsPerNode * SoftmaxRules.WidthFor(settings.Clusters.Least) * graph.Nodes);
        long reduction = AutoBytesPerReducedValue * Math.Min(storedValues, AutoMaxReducedValues);
        return (sizeof(float) * new[] { featureFloats, solving, sampling, labelling }.Max()) + reduction;
    }

    /// <summary>The priors and ADMM's variables, which every shard holds whole.</summary>
    private static long LassoBytes(long nodes, long edges, long stride)
    {
        long floatsPerNode = LatentRowsPerNode * stride;
        long floatsPerEdge = (LatentRowsPerEdge * stride) + OtherFloatsPerEdge;
        return sizeof(float) * ((nodes * floatsPerNode) + (edges * floatsPerEdge));
    }

    private static long Mebibytes(long bytes) => bytes >> 20;
}
