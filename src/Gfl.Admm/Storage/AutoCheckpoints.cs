using Gfl.Admm.Auto;
using Gfl.Admm.Fitting;

namespace Gfl.Admm.Storage;

/// <summary>A checkpoint of the auto preset has the sections of a model, short of its clusters.</summary>
internal sealed class AutoCheckpoints(Checkpoints checkpoints) : IAutoCheckpoints
{
    public PriorFit? Load()
    {
        Archive? saved = checkpoints.Load();
        return saved is null ? null : PriorFitSections.Read(saved);
    }

    public void SaveIfDue(PriorFit fit) => checkpoints.SaveIfDue(fit, PriorFitSections.Write);
}
