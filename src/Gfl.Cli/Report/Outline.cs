using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Gfl.Cli.Report;

/// <summary>The borders of one node's polygons, those of holes included.</summary>
internal sealed record Outline(MapPoint[][] Rings)
{
    public IEnumerable<MapPoint> Vertices => Rings.SelectMany(ring => ring);

    public static Outline Of(Geometry shape) => new([.. LinearComponentExtracter.GetLines(shape).Select(Ring)]);

    private static MapPoint[] Ring(Geometry line) => Array.ConvertAll(line.Coordinates, MapPoint.Of);
}

/// <summary>A place in the input's coordinates, or in those of a layout.</summary>
internal readonly record struct MapPoint(double X, double Y)
{
    public static MapPoint Of(Coordinate place) => new(place.X, place.Y);
}
