namespace Gfl.Admm.Fitting;

/// <summary>What a preset says about new nodes, before its components are given their cluster numbers.</summary>
/// <param name="Mu">[node][latent dimension].</param>
/// <param name="Coordinates">As <see cref="IFittedPreset.Coordinates"/>.</param>
/// <param name="Memberships">[node][component of the rule].</param>
internal sealed record InferredNodes(FloatMatrix Mu, FloatMatrix Coordinates, FloatMatrix Memberships)
{
    public Notice[] Notices { get; init; } = [];
}
