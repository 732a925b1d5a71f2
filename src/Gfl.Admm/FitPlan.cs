using System.Collections.Immutable;
using Gfl.Admm.Auto;
using Gfl.Admm.Features;
using Gfl.Admm.Paper;
using Gfl.Kernels;

namespace Gfl.Admm;

/// <summary>What a fit would use and need, found without fitting.</summary>
public sealed class FitPlan
{
    private const long RuntimeBytes = 80 << 20;

    private FitPlan(IEnumerable<string> used, IEnumerable<string> warnings, long bytes) =>
        (AttributesUsed, Warnings, Bytes) = ([.. used], [.. warnings], bytes);

    /// <summary>The names of the attributes that would be used.</summary>
    public ImmutableArray<string> AttributesUsed { get; }

    /// <summary>Why any others would not.</summary>
    public ImmutableArray<string> Warnings { get; }

    /// <summary>An estimate of the peak memory of a fit on the CPU, the input included.</summary>
    public long Bytes { get; }

    /// <summary>Looks the input over.</summary>
    /// <param name="graph">As for <see cref="Engine.Fit"/>.</param>
    /// <param name="attributes">Likewise.</param>
    /// <param name="options">Likewise.</param>
    /// <exception cref="InputException">No attribute can be used.</exception>
    public static FitPlan For(Graph graph, AttributeTable attributes, FitOptions options)
    {
        List<string> warnings = [];
        int[] kept = Preprocessor.Learn(options.Transform, attributes, standardise: false, warnings).Kept;
        return new(
            kept.Select(column => attributes.Names[column]),
            warnings,
            Estimate(graph, attributes, options, shards: 1)
        );
    }

    /// <summary>Refuses a fit that cannot end well, before it has taken any time.</summary>
    internal static void RequireMemory(
        Graph graph,
        AttributeTable attributes,
        FitOptions options,
        int shards,
        long available
    )
    {
        long needed = Estimate(graph, attributes, options, shards);
        Require.That(
            needed <= available,
            $"the fit needs about {needed >> 20} MiB of memory, but there are {available >> 20}. Lower the number of samples or the latent dimension, or use fewer attributes"
                + (options.Preset == Preset.Paper ? " or the auto preset" : "")
        );
    }

    private static long Estimate(Graph graph, AttributeTable attributes, FitOptions options, int shards)
    {
        (PaperSettings paper, AutoSettings auto) = (new(options), new(options));
        bool isPaper = options.Preset == Preset.Paper;
        long columns =
            options.Transform == Transform.Counts
                ? Math.Min(attributes.Columns, Preprocessor.MostVariableCounts)
                : attributes.Columns;
        long features = Math.Min(columns, PrincipalAxes.MostAxes);
        long stride = Sizes.LatentStride(isPaper ? paper.Latent : auto.Latent(graph.Nodes));
        long floatsPerNode =
            (6 * stride)
            + (
                isPaper
                    ? ((4 * columns) + (stride * paper.Samples) + 256) / shards
                    : (2 * features) + (stride * auto.Samples / shards)
            );
        long input = (10 * attributes.StoredValues) + (140L * graph.Nodes) + (50L * graph.Edges);
        return RuntimeBytes
            + input
            + (isPaper ? 0 : 40 * Math.Min(attributes.StoredValues, 1 << 22))
            + (4 * ((graph.Nodes * floatsPerNode) + (graph.Edges * ((2 * stride) + 12))));
    }
}
