using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;
using NetTopologySuite.Geometries;

namespace Gfl.Cli.Input.Formats;

/// <summary>Features with a shape and properties.</summary>
internal abstract class GeometryFile(string path, ReadContext context) : DataFile(path, context)
{
    private FeatureLayer? features;

    public override bool IsSelfContained => true;

    private FeatureLayer Features => features ??= ParseSomeFeatures();

    public override TableWithIds ReadTable(TableRequest request) =>
        TableReader.Read(PropertyRows(), request with { HasHeader = true });

    public override Places ReadPlaces(NodeIds? knownIds)
    {
        Geometry[] shapes = RequireShapes();
        double[] centres = [.. shapes.SelectMany(CentreOf)];

        // A file's own attributes are already in the order of its shapes.
        NodeIds? ids = HoldsTheAttributes ? null : ReadIds(knownIds);
        return new Places(Path, ids, centres, Dimensions: 2)
        {
            Shapes = shapes,
            Crs = Features.Crs,
            InDegrees = Features.MayBeDegrees && Degrees.CouldBe(centres),
        };
    }

    protected abstract FeatureLayer Parse();

    private static bool IsUsable(Geometry? shape) =>
        shape is not null && !shape.IsEmpty && shape.Coordinates.All(point => point.IsValid);

    private static double[] CentreOf(Geometry shape)
    {
        Point centre = shape.Centroid;
        return [centre.X, centre.Y];
    }

    private FeatureLayer ParseSomeFeatures()
    {
        FeatureLayer parsed = Parse();
        return parsed.Shapes.Count > 0 ? parsed : throw Error("there are no features");
    }

    private Rows PropertyRows() => RowsOf(ValueRows.OfRecords(Path, Features.Properties));

    private Geometry[] RequireShapes()
    {
        int unusable = Features.Shapes.FindIndex(shape => !IsUsable(shape));
        if (unusable >= 0)
        {
            throw Error($"feature {unusable + 1} has no usable geometry");
        }

        return [.. Features.Shapes.OfType<Geometry>()];
    }

    /// <summary>Null if no property holds ids.</summary>
    private NodeIds? ReadIds(NodeIds? knownIds)
    {
        if (Features.Properties.TrueForAll(properties => properties.Count == 0))
        {
            return null;
        }

        Rows rows = PropertyRows();
        var layout = TableLayout.Detect(rows, new TableRequest { HasHeader = true, KnownIds = knownIds });
        if (!layout.HasIds)
        {
            return null;
        }

        var ids = new NodeIds();
        while (rows.Read())
        {
            ids.Declare(Path, rows[layout.IdColumn], rows.Line);
        }

        ids.RequireDistinct(Path);
        return ids;
    }
}
