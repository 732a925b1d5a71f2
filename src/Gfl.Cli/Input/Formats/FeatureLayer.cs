namespace Gfl.Cli.Input;

/// <summary>The features of a geometry file: a shape and properties for each.</summary>
internal sealed record FeatureLayer(ShapeLayer Geometry, List<Dictionary<string, object?>> Properties);
