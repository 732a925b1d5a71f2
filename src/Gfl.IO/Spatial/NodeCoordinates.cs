using Gfl.IO.Files;
using Gfl.IO.Images;
using NetTopologySuite.Geometries;

namespace Gfl.IO.Spatial;

/// <summary>Where nodes are.</summary>
/// <param name="Path">The file.</param>
/// <param name="Values">[node][dimension]: points, or the centroids of shapes. NaN where there is none.</param>
/// <param name="Dimensions">From 1 to 3.</param>
internal sealed record NodeCoordinates(string Path, double[] Values, int Dimensions)
{
    public const int MaxDimensions = 3;

    public int Count => Values.Length / Dimensions;

    /// <summary>An element is null for a feature without geometry.</summary>
    public Geometry?[]? Shapes { get; init; }

    /// <summary>Whether most of the shapes are polygons.</summary>
    public bool AreAreas => Shapes is not null && 2 * Shapes.Count(IsArea) > Shapes.Count(shape => shape is not null);

    /// <inheritdoc cref="ShapeLayer.AreCells"/>
    public bool AreCells { get; init; }

    /// <summary>Whether the coordinates are longitude and latitude.</summary>
    public bool InDegrees { get; init; }

    /// <summary>A GeoJSON crs member to pass on.</summary>
    public string? Crs { get; init; }

    /// <summary>Each place's group, outside which it has no neighbours.</summary>
    public IReadOnlyList<string>? Groups { get; init; }

    /// <summary>Null unless the format is one for tissue. Empty if it has no images, or none was asked for.</summary>
    public SlideImage[]? SlideImages { get; init; }

    public static bool IsArea(Geometry? shape) => shape?.Dimension == Dimension.Surface;

    /// <param name="path">The file.</param>
    /// <param name="table">A row for each place.</param>
    /// <param name="order">Its column for each dimension.</param>
    public static NodeCoordinates Of(string path, AttributeTable table, int[] order)
    {
        double[] values = new double[table.Rows * order.Length];
        double[] cells = new double[table.Columns];
        for (int row = 0; row < table.Rows; row++)
        {
            table.CopyRow(row, cells);
            for (int dimension = 0; dimension < order.Length; dimension++)
            {
                values[(row * order.Length) + dimension] = cells[order[dimension]];
            }
        }

        return new NodeCoordinates(path, values, order.Length);
    }

    public static NodeCoordinates Of(string path, ShapeLayer layer)
    {
        Geometry?[] shapes = [.. layer.Shapes.Select(shape => shape is { IsEmpty: false } ? shape : null)];
        int broken = Array.FindIndex(shapes, shape => shape?.Coordinates.All(point => point.IsValid) == false);
        if (broken >= 0)
        {
            throw InputFile.Error(path, $"feature {broken + 1} has a coordinate that is not a finite number");
        }

        double[] centres = [.. shapes.SelectMany(CentreOf)];
        return new NodeCoordinates(path, centres, Dimensions: 2)
        {
            Shapes = shapes,
            Crs = layer.System?.Member,
            AreCells = layer.AreCells,
        };
    }

    /// <summary>One after the other, without their images, or null unless all are there and of one kind.</summary>
    public static NodeCoordinates? Stack(NodeCoordinates?[] parts)
    {
        NodeCoordinates[] all = [.. parts.OfType<NodeCoordinates>()];
        bool areAlike =
            all.DistinctBy(part => (part.Dimensions, part.InDegrees, part.Crs, part.Shapes is null)).Count() == 1;
        if (all.Length < parts.Length || !areAlike)
        {
            return null;
        }

        return all[0] with
        {
            Path = string.Join(", ", all.Select(part => part.Path).Distinct()),
            Values = [.. all.SelectMany(part => part.Values)],
            Shapes = all[0].Shapes is null ? null : [.. all.SelectMany(part => part.Shapes!)],
            Groups = null,
            SlideImages = all[0].SlideImages is null ? null : [],
        };
    }

    /// <summary>These places, in this order.</summary>
    public NodeCoordinates Select(int[] rows)
    {
        double[] values = new double[rows.Length * Dimensions];
        for (int row = 0; row < rows.Length; row++)
        {
            PointOf(rows[row]).CopyTo(values.AsSpan(row * Dimensions));
        }

        return this with
        {
            Values = values,
            Shapes = Shapes is null ? null : Array.ConvertAll(rows, place => Shapes[place]),
            Groups = Groups is null ? null : Array.ConvertAll(rows, place => Groups[place]),
        };
    }

    public ReadOnlySpan<double> PointOf(int place) => Values.AsSpan(place * Dimensions, Dimensions);

    public bool IsKnown(int place) => !PointOf(place).Contains(double.NaN);

    private static double[] CentreOf(Geometry? shape) =>
        shape?.Centroid is Point centre ? [centre.X, centre.Y] : [double.NaN, double.NaN];
}
