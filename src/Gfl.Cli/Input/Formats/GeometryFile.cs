using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;
using NetTopologySuite.Geometries;

namespace Gfl.Cli.Input.Formats;

/// <summary>Features with a shape and properties.</summary>
internal abstract class GeometryFile(string path, ReadContext context) : DataFile(path, context)
{
    private Layer? layer;

    public override bool IsSelfContained => true;

    private Layer Features =>
        layer ??= Parse() is { Shapes.Count: > 0 } parsed ? parsed : throw Error("there are no features");

    public override TableWithIds ReadTable(TableRequest request) =>
        TableReader.Read(ValueRows.OfRecords(Path, Features.Properties, Context), request with { HasHeader = true });

    public override Places ReadPlaces(NodeIds? knownIds)
    {
        int empty = Features.Shapes.FindIndex(shape =>
            shape is null || shape.IsEmpty || !shape.Coordinates.All(point => point.IsValid)
        );
        Geometry[] shapes =
            empty < 0
                ? [.. Features.Shapes.OfType<Geometry>()]
                : throw Error($"feature {empty + 1} has no usable geometry");
        double[] centres =
        [
            .. shapes.Select(shape => shape.Centroid).SelectMany(centre => (double[])[centre.X, centre.Y]),
        ];
        var places = new Places(Path, null, centres, 2)
        {
            Shapes = shapes,
            Crs = Features.Crs,
            InDegrees = Features.MayBeDegrees && Places.FitDegrees(centres),
        };
        if (Path == Context.Request.Attributes || Features.Properties.TrueForAll(properties => properties.Count == 0))
        {
            return places;
        }

        Rows rows = ValueRows.OfRecords(Path, Features.Properties, Context);
        var layout = TableLayout.Detect(rows, new() { HasHeader = true, KnownIds = knownIds });
        var ids = new NodeIds();
        while (layout.IdColumn >= 0 && rows.Read())
        {
            ids.Declare(Path, rows[layout.IdColumn], rows.Line);
        }

        return places with
        {
            Ids = layout.IdColumn < 0 ? null : ids.RequireDistinct(Path),
        };
    }

    protected abstract Layer Parse();

    /// <param name="Shapes">One for each feature.</param>
    /// <param name="Properties">Likewise.</param>
    /// <param name="MayBeDegrees">Whether the file says, or its format assumes, longitude and latitude.</param>
    /// <param name="Crs">A GeoJSON crs member to pass on.</param>
    protected sealed record Layer(
        List<Geometry?> Shapes,
        List<Dictionary<string, object?>> Properties,
        bool MayBeDegrees,
        string? Crs = null
    );
}
