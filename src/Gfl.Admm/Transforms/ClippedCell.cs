namespace Gfl.Admm.Transforms;

/// <summary>A value that lay beyond its fence.</summary>
/// <param name="Node">Its row.</param>
/// <param name="Column">Among all the table's columns.</param>
/// <param name="Reach">Its distance from the median, in fences. It is over 1.</param>
internal readonly record struct ClippedCell(int Node, int Column, double Reach);
