using Gfl.Cli.Input.Tables;
using Gfl.Cli.Input.Text;

namespace Gfl.Cli.Input.Spatial;

/// <summary>Finds the coordinates among the columns of a table.</summary>
internal static class CoordinateReader
{
    private static readonly string[] Longitude = ["lon", "long", "lng", "longitude"];
    private static readonly string[] Latitude = ["lat", "latitude"];
    private static readonly string[] X = ["x", "pxlcolinfullres", "imagecol", "xcentroid", "easting"];
    private static readonly string[] Y = ["y", "pxlrowinfullres", "imagerow", "ycentroid", "northing"];
    private static readonly string[] Z = ["z"];

    public static Places Read(Rows rows, TableRequest request)
    {
        string[] first = rows.Preview.Count > 0 ? rows.Preview[0].Cells : [];
        string[]? cartesian = FindAxes(first, X, Y, Z) ?? FindAxes(first, X, Y);
        string[]? geographic = FindAxes(first, Longitude, Latitude);
        TableRequest narrowed = IsVisiumList(rows.Preview)
            ? ForVisium(request)
            : ForAxes(request, cartesian ?? geographic);

        var places = Places.Of(TableReader.Read(rows, narrowed));

        // The table keeps the file's order of columns, in which y may come first.
        if (narrowed.Columns is [string x, _] && !places.Columns[0].Equals(x, StringComparison.OrdinalIgnoreCase))
        {
            places = places with { Coordinates = SwapPairs(places.Coordinates) };
        }

        bool namedAsDegrees = cartesian is null && geographic is not null;
        return places with { InDegrees = namedAsDegrees && Degrees.CouldBe(WithMissingAsZero(places.Coordinates)) };
    }

    /// <summary>The header's name for each axis, or null if it lacks one.</summary>
    private static string[]? FindAxes(string[] header, params string[][] axes)
    {
        int[] columns = Array.ConvertAll(axes, names => ColumnNames.Find(header, names));
        return columns.Contains(-1) ? null : Array.ConvertAll(columns, column => header[column].Trim());
    }

    /// <summary>Visium's list has no header: barcode, in tissue, array row and column, pixel row and column.</summary>
    private static bool IsVisiumList(List<PreviewRow> preview) => preview.Count > 0 && preview.TrueForAll(IsVisiumSpot);

    private static bool IsVisiumSpot(PreviewRow row) =>
        row.Cells is [string barcode, "0" or "1", _, _, _, _] && Cell.IsText(barcode);

    private static TableRequest ForVisium(TableRequest request)
    {
        const string Barcode = "V1";
        const string PixelRow = "V5";
        const string PixelColumn = "V6";
        return request with { HasHeader = false, IdColumn = Barcode, Columns = [PixelColumn, PixelRow] };
    }

    /// <summary>Without named axes, every column of numbers is a coordinate.</summary>
    private static TableRequest ForAxes(TableRequest request, string[]? axes)
    {
        bool? hasHeader = axes is null ? request.HasHeader : true;
        return request with { HasHeader = hasHeader, IdColumn = null, Columns = axes ?? [] };
    }

    private static double[] SwapPairs(double[] pairs)
    {
        double[] swapped = new double[pairs.Length];
        for (int first = 0; first < pairs.Length; first += 2)
        {
            swapped[first] = pairs[first + 1];
            swapped[first + 1] = pairs[first];
        }

        return swapped;
    }

    private static double[] WithMissingAsZero(double[] values) =>
        Array.ConvertAll(values, value => double.IsNaN(value) ? 0 : value);
}
