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
    private const int MostDimensions = 3;

    public int Count => Coordinates.Length / Dimensions;

    public Geometry[]? Shapes { get; init; }

    /// <summary>Whether the coordinates are longitude and latitude.</summary>
    public bool InDegrees { get; init; }

    /// <summary>A GeoJSON crs member to pass on.</summary>
    public string? Crs { get; init; }

    /// <summary>Each place's value of the group column.</summary>
    public IReadOnlyList<string>? Groups { get; init; }

    /// <summary>The columns that gave the coordinates.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Takes every column of the table as a coordinate.</summary>
    public static Places Of(TableWithIds table)
    {
        AttributeTable values = table.Values;
        if (values.Columns > MostDimensions)
        {
            const string Rule = "coordinates need 1 to 3 columns, or columns named x and y, or lon and lat";
            throw InputFile.Error(table.Path, $"{Rule}, but there are {Phrase.List(values.Names)}");
        }

        double[] coordinates = new double[values.Rows * values.Columns];
        for (int row = 0; row < values.Rows; row++)
        {
            values.CopyRow(row, coordinates.AsSpan(row * values.Columns));
        }

        return new Places(table.Path, table.Ids, coordinates, Dimensions: values.Columns)
        {
            Groups = table.Groups,
            Columns = values.Names,
        };
    }

    /// <summary>One after the other, or null unless all are there and of one kind.</summary>
    public static Places? Stack(Places?[] parts)
    {
        Places[] all = [.. parts.OfType<Places>()];
        bool areAlike =
            all.DistinctBy(part => (part.Dimensions, part.InDegrees, part.Crs, part.Shapes is null)).Count() == 1;
        if (all.Length < parts.Length || !areAlike)
        {
            return null;
        }

        return all[0] with
        {
            Path = string.Join(", ", all.Select(part => part.Path).Distinct()),
            Ids = null,
            Coordinates = [.. all.SelectMany(part => part.Coordinates)],
            Shapes = all[0].Shapes is null ? null : [.. all.SelectMany(part => part.Shapes!)],
            Groups = null,
        };
    }

    /// <summary>These places, in this order and without their ids.</summary>
    public Places Select(int[] places)
    {
        double[] coordinates = new double[places.Length * Dimensions];
        for (int row = 0; row < places.Length; row++)
        {
            PointOf(places[row]).CopyTo(coordinates.AsSpan(row * Dimensions));
        }

        return this with
        {
            Ids = null,
            Coordinates = coordinates,
            Shapes = Shapes is null ? null : Array.ConvertAll(places, place => Shapes[place]),
            Groups = Groups is null ? null : Array.ConvertAll(places, place => Groups[place]),
        };
    }

    public ReadOnlySpan<double> PointOf(int place) => Coordinates.AsSpan(place * Dimensions, Dimensions);
}
