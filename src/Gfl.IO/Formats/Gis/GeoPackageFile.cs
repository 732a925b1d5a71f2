using Gfl.IO.Files;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Gfl.IO.Formats;

/// <summary>
/// The layers of features in a GeoPackage, and its tables of attributes. Views are not run, since one need never end.
/// </summary>
internal sealed class GeoPackageFile(string path, ReadContext context) : GeometryFile(path, context)
{
    private const string Format = "GeoPackage";

    private const string FeaturesQuery = """
        SELECT table_name, column_name, geometry_type_name, srs_id, organization, organization_coordsys_id, definition
        FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)
        ORDER BY gpkg_geometry_columns.rowid
        """;

    /// <summary>GDAL called them aspatial before the standard had them.</summary>
    private const string AttributesQuery =
        "SELECT table_name FROM gpkg_contents WHERE data_type IN ('attributes', 'aspatial') ORDER BY rowid";

    /// <summary>The standard keeps this srs_id for undefined systems of longitude and latitude.</summary>
    private const long UndefinedGeographic = 0;

    private static readonly string[] CurvedTypes = ["CURVE", "CIRCULAR", "SURFACE"];

    /// <summary>The columns that number the features, such as fid.</summary>
    private readonly HashSet<string> primaryKeys = [];

    private List<LayerEntry>? layers;

    public override bool HasShapes => Layers.Exists(layer => layer.Column is not null);

    private List<LayerEntry> Layers => layers ??= WithLibrary(Format, ListLayers);

    /// <summary>A table without geometry is placed by a layer that has some, unless its columns are named.</summary>
    protected override string PartOf(Role role)
    {
        string[] all = [.. Layers.Select(layer => layer.Table)];
        string[] placed = [.. Layers.Where(layer => layer.Column is not null).Select(layer => layer.Table)];
        bool needsShapes = role == Role.Coordinates && !Request.Options.NamesCoordinates;
        return ChoosePart(role, all, "layers", usable: needsShapes && placed.Length > 0 ? placed : null);
    }

    protected override KeyKind? KindOf(string column) => primaryKeys.Contains(column) ? KeyKind.Numbering : null;

    protected override FeatureLayer Parse(string part) =>
        WithLibrary(Format, () => ReadLayer(Layers.First(layer => layer.Table == part)));

    /// <summary>Listing the layers may be what failed, so it is not tried again here.</summary>
    protected override string Explain(string format, Exception error) =>
        layers?.Exists(layer => CurvedTypes.Any(layer.Type.Contains)) == true && error is not SqliteException
            ? "curved geometry is not supported. Convert it with ogr2ogr -nlt CONVERT_TO_LINEAR"
            : base.Explain(format, error);

    private static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static LayerEntry EntryOf(SqliteDataReader row)
    {
        string definition = $"{row["definition"]}";
        bool hasCode = $"{row["organization"]}".Equals("EPSG", StringComparison.OrdinalIgnoreCase);
        string? code = hasCode ? $"EPSG::{row["organization_coordsys_id"]}" : null;

        // A system with heights has its definition in an extension, which not every writer fills in.
        ReferenceSystem? unnamed = row["srs_id"] is UndefinedGeographic ? ReferenceSystem.Wgs84 : null;
        ReferenceSystem? undefined = code is null ? unnamed : ReferenceSystem.OfCode(code);
        ReferenceSystem? system = definition is "" or "undefined"
            ? undefined
            : ReferenceSystem.OfText(definition, code);
        return new LayerEntry($"{row["table_name"]}", $"{row["column_name"]}", $"{row["geometry_type_name"]}", system);
    }

    private List<LayerEntry> ListLayers()
    {
        List<string> tables = Query("SELECT name FROM sqlite_master WHERE type = 'table'", row => row.GetString(0));
        bool hasFeatures = tables.Contains("gpkg_geometry_columns") && tables.Contains("gpkg_spatial_ref_sys");
        bool hasContents = tables.Contains("gpkg_contents");
        if (!hasFeatures && !hasContents)
        {
            throw Error("it is an SQLite database, but not a GeoPackage, and no other is supported");
        }

        List<LayerEntry> listed =
        [
            .. hasFeatures ? Query(FeaturesQuery, EntryOf) : [],
            .. hasContents
                ? Query(AttributesQuery, row => new LayerEntry($"{row[0]}", Column: null, Type: "", System: null))
                : [],
        ];
        return listed.FindAll(layer => tables.Contains(layer.Table));
    }

    private FeatureLayer ReadLayer(LayerEntry layer)
    {
        string table = Quoted(layer.Table);
        List<string> keys = Query($"PRAGMA table_info({table})", row => row["pk"] is 0L ? "" : $"{row["name"]}");
        primaryKeys.UnionWith(keys.Where(name => name.Length > 0));

        var binary = new GeoPackageGeoReader { RepairRings = true };
        List<Geometry?> shapes = [];
        List<Dictionary<string, object?>> properties = Query($"SELECT * FROM {table}", row =>
        {
            shapes.Add(layer.Column is not null && row[layer.Column] is byte[] blob ? binary.Read(blob) : null);
            return Enumerable
                .Range(0, row.FieldCount)
                .Where(column => !row.GetName(column).Equals(layer.Column, StringComparison.OrdinalIgnoreCase))
                .ToDictionary(row.GetName, object? (column) => row.GetValue(column));
        });
        return new FeatureLayer(layer.Column is null ? null : new ShapeLayer(shapes, layer.System), properties);
    }

    private List<T> Query<T>(string sql, Func<SqliteDataReader, T> read)
    {
        // Without a log of unsaved changes beside it, nothing need be locked or created in its folder.
        string[] steps = System.IO.Path.GetFullPath(Path).Split(System.IO.Path.DirectorySeparatorChar);
        string mode = File.Exists($"{Path}-wal") ? "mode=ro" : "immutable=1";
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = $"file:{string.Join('/', steps.Select(Uri.EscapeDataString))}?{mode}",
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        using var database = new SqliteConnection(settings.ToString());
        database.Open();
        using var command = new SqliteCommand(sql, database);
        using SqliteDataReader rows = command.ExecuteReader();
        List<T> results = [];
        while (rows.Read())
        {
            Reading.Cancellation.ThrowIfCancellationRequested();
            results.Add(read(rows));
        }

        return results;
    }

    private sealed record LayerEntry(string Table, string? Column, string Type, ReferenceSystem? System);
}
