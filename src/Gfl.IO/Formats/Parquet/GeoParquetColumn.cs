using System.Text.Json;
using Apache.Arrow;
using Apache.Arrow.Types;
using Gfl.IO.Spatial;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Gfl.IO.Formats;

/// <summary>The geometry column of a GeoParquet file, as well-known binary or in GeoArrow's nested lists.</summary>
/// <param name="Name">Of the column.</param>
/// <param name="Encoding">WKB, or the type of geometry in lower case.</param>
/// <param name="System">Null if it is unknown.</param>
internal sealed record GeoParquetColumn(string Name, string Encoding, ReferenceSystem? System)
{
    private const string WellKnownBinary = "WKB";

    private static readonly GeometryFactory Factory = new();

    /// <summary>The names of all columns that hold geometry or its bounds.</summary>
    public string[] Related { get; init; } = [Name];

    /// <summary>By the file's "geo" metadata, or else a binary column of a usual name. Null if there is none.</summary>
    public static GeoParquetColumn? Find(string? metadata, IReadOnlyList<Field> fields)
    {
        if (metadata is null)
        {
            Field? bare = fields.FirstOrDefault(field =>
                field.Name is "geometry" or "geom" && field.DataType.Name is "binary" or "large_binary"
            );
            return bare is null ? null : new GeoParquetColumn(bare.Name, WellKnownBinary, System: null);
        }

        using var document = JsonDocument.Parse(metadata);
        JsonElement columns = document.RootElement.GetProperty("columns");
        string name = document.RootElement.GetProperty("primary_column").ToString();
        JsonElement primary = columns.GetProperty(name);
        return new GeoParquetColumn(name, primary.GetProperty("encoding").ToString(), SystemOf(primary))
        {
            Related = [.. columns.EnumerateObject().Select(column => column.Name), "bbox"],
        };
    }

    public IEnumerable<Geometry?> Shapes(RecordBatch batch)
    {
        IArrowArray column = batch.Column(Name);
        var binary = new WKBReader { IsStrict = false };
        return Enumerable
            .Range(0, batch.Length)
            .Select(row => column.IsNull(row) ? null : ShapeAt(column, row, binary));
    }

    /// <summary>The specification makes an absent one WGS 84, and a null one unknown.</summary>
    private static ReferenceSystem? SystemOf(JsonElement column)
    {
        if (!column.TryGetProperty("crs", out JsonElement crs))
        {
            return ReferenceSystem.Wgs84;
        }

        return crs.ValueKind switch
        {
            JsonValueKind.Object => ReferenceSystem.OfProjJson(crs),
            JsonValueKind.String => ReferenceSystem.OfText(crs.ToString()),
            _ => null,
        };
    }

    private static T[] Items<T>(IArrowArray lists, int row, Func<IArrowArray, int, T> read)
    {
        (IArrowArray values, long start, long end) = lists switch
        {
            ListArray list => (list.Values, list.ValueOffsets[row], list.ValueOffsets[row + 1]),
            LargeListArray list => (list.Values, list.ValueOffsets[row], list.ValueOffsets[row + 1]),
            _ => throw new NotImplementedException($"geometry in a {lists.Data.DataType.Name}"),
        };
        return [.. Enumerable.Range((int)start, (int)(end - start)).Select(item => read(values, item))];
    }

    private static Coordinate Vertex(IArrowArray points, int row) =>
        (points as StructArray)?.Fields switch
        {
            [DoubleArray x, DoubleArray y, DoubleArray z, ..]
                when ((StructType)points.Data.DataType).Fields[2].Name == "z" => new CoordinateZ(
                x.Values[row],
                y.Values[row],
                z.Values[row]
            ),
            [DoubleArray x, DoubleArray y, ..] => new Coordinate(x.Values[row], y.Values[row]),
            _ => throw new NotImplementedException("coordinates other than a struct of x and y"),
        };

    /// <summary>An empty point is stored as NaN.</summary>
    private static Point PointAt(IArrowArray points, int row) =>
        Vertex(points, row) is { X: not double.NaN } vertex ? Factory.CreatePoint(vertex) : Point.Empty;

    private static LineString Line(IArrowArray lines, int row) => Factory.CreateLineString(Items(lines, row, Vertex));

    private static LinearRing Ring(IArrowArray rings, int row) => Factory.CreateLinearRing(Items(rings, row, Vertex));

    private static Polygon Area(IArrowArray polygons, int row) =>
        Items(polygons, row, Ring) is [LinearRing shell, .. LinearRing[] holes]
            ? Factory.CreatePolygon(shell, holes)
            : Polygon.Empty;

    private Geometry ShapeAt(IArrowArray column, int row, WKBReader binary) =>
        Encoding switch
        {
            WellKnownBinary => binary.Read(ArrowText.BytesAt(column, row)),
            "point" => PointAt(column, row),
            "linestring" => Line(column, row),
            "polygon" => Area(column, row),
            "multipoint" => Factory.CreateMultiPoint(Items(column, row, PointAt)),
            "multilinestring" => Factory.CreateMultiLineString(Items(column, row, Line)),
            "multipolygon" => Factory.CreateMultiPolygon(Items(column, row, Area)),
            _ => throw new NotImplementedException($"the geometry encoding '{Encoding}'"),
        };
}
