namespace Gfl.Admm.Transforms;

/// <summary>A value that lay beyond its winsorising limit.</summary>
/// <param name="Node">Its row.</param>
/// <param name="Column">Among all the table's columns.</param>
/// <param name="Outlyingness">Its distance from the median, in multiples of the limit. It is over 1.</param>
internal readonly record struct ClippedCell(int Node, int Column, double Outlyingness);
