using Gfl.IO.Files;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Gfl.IO.Formats;

/// <summary>The layers of features in a GeoPackage. Views are not run, since one need never end.</summary>
internal sealed class GeoPackageFile(string path, ReadContext context) : GeometryFile(path, context)
{
    private const string Format = "GeoPackage";

    private const string LayersQuery = """
        SELECT table_name, column_name, geometry_type_name, organization, organization_coordsys_id, definition
        FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)
        WHERE table_name IN (SELECT name FROM sqlite_master WHERE type = 'table')
        ORDER BY gpkg_geometry_columns.rowid
        """;

    private const string CatalogueQuery = """
        SELECT name FROM sqlite_master
        WHERE type = 'table' AND name IN ('gpkg_geometry_columns', 'gpkg_spatial_ref_sys')
        """;

    private static readonly string[] CurvedTypes = ["CURVE", "CIRCULAR", "SURFACE"];

    /// <summary>The columns that number the features, such as fid.</summary>
    private readonly HashSet<string> primaryKeys = [];

    private List<LayerEntry>? layers;

    private List<LayerEntry> Layers => layers ??= WithLibrary(Format, ListLayers);

    protected override string PartOf(Role role) =>
        ChoosePart(role, [.. Layers.Select(layer => layer.Table)], "layers of features");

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
        ReferenceSystem? undefined = code is null ? null : ReferenceSystem.OfCode(code);
        ReferenceSystem? system = definition is "" or "undefined"
            ? undefined
            : ReferenceSystem.OfText(definition, code);
        return new LayerEntry($"{row["table_name"]}", $"{row["column_name"]}", $"{row["geometry_type_name"]}", system);
    }

    private List<LayerEntry> ListLayers() =>
        Query(CatalogueQuery, row => row.GetString(0)).Count == 2
            ? Query(LayersQuery, EntryOf)
            : throw Error("it is an SQLite database, but not a GeoPackage with features, and no other is supported");

    private FeatureLayer ReadLayer(LayerEntry layer)
    {
        string table = Quoted(layer.Table);
        List<string> keys = Query($"PRAGMA table_info({table})", row => row["pk"] is 0L ? "" : $"{row["name"]}");
        primaryKeys.UnionWith(keys.Where(name => name.Length > 0));

        var binary = new GeoPackageGeoReader { RepairRings = true };
        List<Geometry?> shapes = [];
        List<Dictionary<string, object?>> properties = Query($"SELECT * FROM {table}", row =>
        {
            shapes.Add(row[layer.Column] is byte[] blob ? binary.Read(blob) : null);
            return Enumerable
                .Range(0, row.FieldCount)
                .Where(column => !row.GetName(column).Equals(layer.Column, StringComparison.OrdinalIgnoreCase))
                .ToDictionary(row.GetName, object? (column) => row.GetValue(column));
        });
        return new FeatureLayer(new ShapeLayer(shapes, layer.System), properties);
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

    private sealed record LayerEntry(string Table, string Column, string Type, ReferenceSystem? System);
}
