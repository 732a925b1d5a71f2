namespace Gfl.Cli.Input;

/// <summary>Places before they are read: columns of a table, or shapes whose properties are the table.</summary>
internal sealed record PlaceSource(TableSource Table, ShapeLayer? Shapes = null);
