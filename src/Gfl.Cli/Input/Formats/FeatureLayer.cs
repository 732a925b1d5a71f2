using Gfl.Cli.Input.Spatial;

namespace Gfl.Cli.Input.Formats;

/// <summary>The features of a geometry file: a shape and properties for each.</summary>
internal sealed record FeatureLayer(ShapeLayer Geometry, List<Dictionary<string, object?>> Properties);
