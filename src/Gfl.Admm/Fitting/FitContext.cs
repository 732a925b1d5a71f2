namespace Gfl.Admm.Fitting;

/// <summary>What one fit is asked to do, and where it runs.</summary>
internal sealed record FitContext(
    Backend Backend,
    Graph Graph,
    AttributeTable Table,
    FitOptions Options,
    IProgress<FitProgress>? Progress,
    Shards Shards
);
