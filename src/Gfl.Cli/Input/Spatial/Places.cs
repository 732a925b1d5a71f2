using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;
using NetTopologySuite.Geometries;

namespace Gfl.Cli.Input.Spatial;

/// <summary>Where nodes are.</summary>
/// <param name="Path">The file.</param>
/// <param name="Ids">Null when the file has none.</param>
/// <param name="Coordinates">[node][dimension]: points, or the centroids of shapes.</param>
/// <param name="Dimensions">From 1 to 3.</param>
internal sealed record Places(string Path, NodeIds? Ids, double[] Coordinates, int Dimensions)
{
    public int Count => Coordinates.Length / Dimensions;

    public Geometry[]? Shapes { get; init; }

    /// <summary>Whether the coordinates are longitude and latitude.</summary>
    public bool InDegrees { get; init; }

    /// <summary>A GeoJSON crs member to pass on.</summary>
    public string? Crs { get; init; }

    public IReadOnlyList<string>? Groups { get; init; }

    /// <summary>The columns that gave the coordinates.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    public static bool FitDegrees(double[] pairs) =>
        pairs.Select((value, index) => Math.Abs(value) <= (index % 2 == 0 ? 360 : 90)).All(fits => fits);

    public static Places Of(TableWithIds table)
    {
        AttributeTable values = table.Values;
        if (values.Columns > 3)
        {
            throw InputFile.Error(
                table.Path,
                0,
                $"coordinates need 1 to 3 columns, or columns named x and y, or lon and lat, but there are {Phrase.List(values.Names)}"
            );
        }

        double[] coordinates = new double[values.Rows * values.Columns];
        for (int row = 0; row < values.Rows; row++)
        {
            values.CopyRow(row, coordinates.AsSpan(row * values.Columns));
        }

        return new(table.Path, table.Ids, coordinates, values.Columns)
        {
            Groups = table.Groups,
            Columns = values.Names,
        };
    }

    /// <summary>In the order of a table's rows. Places that the table lacks, such as spots off the tissue, are dropped.</summary>
    public Places AlignedTo(TableWithIds table, bool byPosition, List<string> warnings)
    {
        if (Path != table.Path && (byPosition || Ids is null || table.Ids is null))
        {
            warnings.Add($"The places of {Path} were joined to the rows of {table.Path} by position, not by id.");
        }

        int[] rows =
            Path != table.Path && !byPosition && Ids is not null && table.Ids is not null
                ? [.. table.Ids.Names.Select(id => Ids.Find(id))]
            : Count == table.Values.Rows ? [.. Enumerable.Range(0, Count)]
            : throw new InputException($"{Path} has {Count} places, but {table.Path} has {table.Values.Rows} rows");
        string[] lost =
        [
            .. Enumerable
                .Range(0, rows.Length)
                .Where(node =>
                    rows[node] < 0 || Coordinates.AsSpan(rows[node] * Dimensions, Dimensions).Contains(double.NaN)
                )
                .Select(node => table.Ids?.Names[node] ?? $"row {node + 1}"),
        ];
        return lost.Length > 0
            ? throw InputFile.Error(Path, 0, $"there are no coordinates for {Phrase.List(lost)}")
            : this with
            {
                Ids = table.Ids ?? Ids,
                Coordinates =
                [
                    .. rows.SelectMany(row => new ArraySegment<double>(Coordinates, row * Dimensions, Dimensions)),
                ],
                Shapes = Shapes is null ? null : Array.ConvertAll(rows, row => Shapes[row]),
                Groups = table.Groups ?? (Groups is null ? null : Array.ConvertAll(rows, row => Groups[row])),
            };
    }
}
