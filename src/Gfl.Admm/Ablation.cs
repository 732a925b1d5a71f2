namespace Gfl.Admm;

/// <summary>Parts of the auto preset that the accuracy study switches off, to show what each is worth.</summary>
[Flags]
internal enum Ablation
{
    None = 0,
    NonlinearStage = 1 << 0,
    NonlinearGate = 1 << 1,
    QuadraticPenalty = 1 << 2,
    DegreeScaling = 1 << 3,
    GraphAxes = 1 << 4,
    UnitRows = 1 << 5,
    Mixture = 1 << 6,
    Restarts = 1 << 7,
    Potts = 1 << 8,
    GraphTest = 1 << 9,
    Blocks = 1 << 10,
}
