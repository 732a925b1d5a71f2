using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>Keeps the one point that the auto preset can go on from: its finished priors.</summary>
internal interface IAutoCheckpoints
{
    /// <summary>Null to start afresh.</summary>
    PriorFit? Load();

    /// <summary>Every shard must call this together.</summary>
    void SaveIfDue(PriorFit fit);
}
