using System.Collections.Immutable;
using Gfl.Admm.Fitting;
using Gfl.Admm.Transforms;

namespace Gfl.Admm;

/// <summary>What a fit would use and need, found without fitting.</summary>
public sealed class FitPlan
{
    private FitPlan(Preprocessor preprocessor, IEnumerable<string> used, IEnumerable<Notice> notices, long bytes)
    {
        Transform = preprocessor.Rows.Transform;
        TransformReason = preprocessor.Reason;
        AttributesUsed = [.. used];
        Notices = [.. notices];
        Bytes = bytes;
    }

    /// <summary>The transform that would be used, never <see cref="Transform.Auto"/>.</summary>
    public Transform Transform { get; }

    /// <summary>Why that transform would be picked, as a clause. Null if the options name one.</summary>
    public string? TransformReason { get; }

    /// <summary>The names of the attributes that would be used.</summary>
    public ImmutableArray<string> AttributesUsed { get; }

    /// <inheritdoc cref="FitResult.Notices"/>
    public ImmutableArray<Notice> Notices { get; }

    /// <inheritdoc cref="FitResult.Warnings"/>
    public ImmutableArray<string> Warnings => Notice.Texts(Notices, ofWarnings: true);

    /// <inheritdoc cref="FitResult.Notes"/>
    public ImmutableArray<string> Notes => Notice.Texts(Notices, ofWarnings: false);

    /// <summary>An estimate of the peak memory of a fit on the CPU, the input included.</summary>
    public long Bytes { get; }

    /// <summary>Looks the input over.</summary>
    /// <param name="graph">As for <see cref="Engine.Fit"/>.</param>
    /// <param name="attributes">Likewise.</param>
    /// <param name="options">Likewise.</param>
    /// <exception cref="InputException">No attribute can be used.</exception>
    public static FitPlan For(Graph graph, AttributeTable attributes, FitOptions options) =>
        For(graph, attributes, options, CancellationToken.None);

    /// <inheritdoc cref="For(Graph, AttributeTable, FitOptions)"/>
    public static FitPlan For(
        Graph graph,
        AttributeTable attributes,
        FitOptions options,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(attributes);
        ArgumentNullException.ThrowIfNull(options);
        attributes = attributes.StoppedBy(cancellation);
        options = options.AsAsked();
        List<Notice> notices = [];
        var preprocessor = Preprocessor.Learn(options.Transform, attributes, options.Preset, notices);
        IEnumerable<string> used = preprocessor.Kept.Select(column => attributes.Names[column]);
        Transform transform = preprocessor.Rows.Transform;
        long bytes = MemoryEstimate.Bytes(graph, attributes, options with { Transform = transform }, shards: 1);
        return new FitPlan(preprocessor, used, notices, bytes);
    }
}
