namespace Gfl.Kernels.Randomness;

/// <summary>The second half of a Philox key, which keeps the uses of one seed independent.</summary>
internal enum RandomUse : uint
{
    Chains,
    PriorDraws,
    Weights,
    Holdout,
    Centres,
    Subsample,
    Simulation,
    Components,
    Patches,
    Trees,
    Spectrum,
}
