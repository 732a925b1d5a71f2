namespace Gfl.Cli.Input;

/// <summary>When two polygons count as neighbours.</summary>
internal enum Contiguity
{
    /// <summary>Polygons that share any point.</summary>
    Queen,

    /// <summary>Polygons that share a stretch of border.</summary>
    Rook,
}
