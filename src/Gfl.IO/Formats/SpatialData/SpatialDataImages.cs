using System.Text.Json.Nodes;
using Gfl.IO.Images;
using Gfl.IO.Stores;
using NetTopologySuite.Geometries;

namespace Gfl.IO.Formats;

/// <summary>The images of a SpatialData store, which are OME-Zarr pyramids of [channel][row][column].</summary>
internal static class SpatialDataImages
{
    /// <summary>Of the first image that lies in the coordinate system.</summary>
    public static ImageLevel[] LevelsIn(Store store, string? system)
    {
        string[] names = (store.Root.Find("images") as StoreGroup)?.Members ?? [];
        return names
            .Select(name => LevelsOf(store.Root.Group($"images/{name}"), system))
            .FirstOrDefault(levels => levels.Length > 0)
            ?? [];
    }

    private static ImageLevel[] LevelsOf(StoreGroup image, string? system)
    {
        JsonNode? attributes = ZarrMetadata.Read(Path.Combine(image.Store.Path, image.Name)).Attributes;
        JsonNode? pyramid = (attributes?["ome"] ?? attributes)?["multiscales"]?[0];
        if (ElementTransformation.To(system, pyramid) is not ElementTransformation transformation)
        {
            return [];
        }

        StoreArray[] arrays =
        [
            .. pyramid!["datasets"]!.AsArray().Select(level => image.Array((string)level!["path"]!)),
        ];
        if (arrays[0].Sides is not [_, double height, double width])
        {
            return [];
        }

        var corners = new ImageCorners(Place(0, 0), Place(width, 0), Place(0, height));
        return Array.ConvertAll(arrays, array => new ImageLevel(array.Sides[2], array.Sides[1], corners, step =>
            Raster.OfPlanes(array, step)
        ));

        Coordinate Place(double x, double y)
        {
            var corner = new Coordinate(x, y);
            transformation.Filter(corner);
            return corner;
        }
    }
}
