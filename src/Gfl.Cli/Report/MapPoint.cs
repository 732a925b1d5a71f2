namespace Gfl.Cli.Report;

/// <summary>A place in the input's coordinates, or in those of a layout.</summary>
internal readonly record struct MapPoint(double X, double Y);
