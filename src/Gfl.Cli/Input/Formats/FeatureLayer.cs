using NetTopologySuite.Geometries;

namespace Gfl.Cli.Input.Formats;

/// <summary>The features of a geometry file.</summary>
/// <param name="Shapes">One for each feature.</param>
/// <param name="Properties">Likewise.</param>
/// <param name="MayBeDegrees">Whether the file says, or its format assumes, longitude and latitude.</param>
/// <param name="Crs">A GeoJSON crs member to pass on.</param>
internal sealed record FeatureLayer(
    List<Geometry?> Shapes,
    List<Dictionary<string, object?>> Properties,
    bool MayBeDegrees,
    string? Crs = null
);
