namespace Gfl.Cli.Input;

/// <summary>Places that were read from the columns of a table, in its order.</summary>
/// <param name="Places">The points.</param>
/// <param name="Columns">All that hold these places, in any projection.</param>
/// <param name="Names">Of those that were used.</param>
/// <param name="AreDegrees">Whether they are named as longitude and latitude.</param>
/// <param name="Annotations">The table's side columns.</param>
internal sealed record Points(Places Places, int[] Columns, string[] Names, bool AreDegrees, Annotations Annotations);
