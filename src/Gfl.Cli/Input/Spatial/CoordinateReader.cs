using Gfl.Cli.Input.Tables;
using Gfl.Cli.Input.Text;

namespace Gfl.Cli.Input.Spatial;

/// <summary>Finds the coordinates among the columns of a table.</summary>
internal static class CoordinateReader
{
    private static readonly string[][] Degrees =
    [
        ["lon", "long", "lng", "longitude"],
        ["lat", "latitude"],
    ];
    private static readonly string[][] Planar =
    [
        ["x", "pxlcolinfullres", "imagecol", "xcentroid", "easting"],
        ["y", "pxlrowinfullres", "imagerow", "ycentroid", "northing"],
    ];

    public static Places Read(Rows rows, TableRequest request)
    {
        string[] first = rows.Preview.Count > 0 ? rows.Preview[0].Cells : [];
        string[]? Named(string[][] axes) =>
            axes.All(axis => ColumnNames.Find(first, axis) >= 0)
                ? [.. axes.Select(axis => first[ColumnNames.Find(first, axis)].Trim())]
                : null;

        // Visium's list has no header: barcode, in tissue, array row and column, pixel row and column.
        bool isVisium =
            first.Length == 6
            && rows.Preview.TrueForAll(row =>
                row.Cells is [string barcode, "0" or "1", _, _, _, _] && NumberReader.IsText(barcode)
            );
        string[] columns = isVisium ? ["V6", "V5"] : Named([.. Planar, ["z"]]) ?? Named(Planar) ?? Named(Degrees) ?? [];
        TableWithIds table = TableReader.Read(
            rows,
            request with
            {
                Columns = columns,
                HasHeader =
                    isVisium ? false
                    : columns.Length > 0 ? true
                    : request.HasHeader,
                IdColumn = isVisium ? "V1" : null,
            }
        );
        Places places = Places.Of(table);
        if (columns.Length == 2 && !table.Values.Names[0].Equals(columns[0], StringComparison.OrdinalIgnoreCase))
        {
            places = places with
            {
                Coordinates = [.. places.Coordinates.Select((_, index) => places.Coordinates[index ^ 1])],
            };
        }

        return places with
        {
            InDegrees =
                Named(Planar) is null
                && Named(Degrees) is not null
                && Places.FitDegrees([.. places.Coordinates.Select(value => double.IsNaN(value) ? 0 : value)]),
        };
    }
}
