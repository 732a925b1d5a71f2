using Gfl.Admm.Sharding;
using Gfl.Admm.Storage;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Presets;

/// <summary>One call of <see cref="Engine.Fit"/>.</summary>
internal sealed record FitContext(
    Backend Backend,
    Graph Graph,
    AttributeTable Table,
    FitOptions Options,
    IProgress<FitProgress>? Progress,
    Checkpoints Checkpoints,
    Shards Shards
);
