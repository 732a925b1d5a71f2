using System.Collections.Immutable;
using Gfl.Admm.Features;
using Gfl.Admm.Planning;

namespace Gfl.Admm;

/// <summary>What a fit would use and need, found without fitting.</summary>
public sealed class FitPlan
{
    private FitPlan(IEnumerable<string> used, IEnumerable<string> warnings, long bytes)
    {
        AttributesUsed = [.. used];
        Warnings = [.. warnings];
        Bytes = bytes;
    }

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
        var preprocessor = Preprocessor.Learn(options.Transform, attributes, standardise: false, warnings);
        IEnumerable<string> used = preprocessor.Kept.Select(column => attributes.Names[column]);
        long bytes = MemoryEstimate.Bytes(graph, attributes, options, shards: 1);
        return new FitPlan(used, warnings, bytes);
    }
}
