namespace Gfl.Admm;

/// <summary>The transforms, without their parameters.</summary>
internal enum TransformKind
{
    None,
    ZScore,
    RowZScore,
    Seasonal,
    Counts,
    TfIdf,
    Log,
    Rank,
    Auto,
}
