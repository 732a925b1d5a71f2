using System.Text.Json.Nodes;
using Gfl.Cli.Results;
using Gfl.IO.Images;
using StbImageWriteSharp;

namespace Gfl.Cli.Report;

/// <summary>A slide's image as JPEG, and where it lies on the grid of its map.</summary>
internal static class ImageData
{
    private const int Quality = 75;

    public static JsonObject Describe(SlideImage image, MapGrid grid)
    {
        Raster pixels = image.Pixels;
        using var jpeg = new MemoryStream();
        new ImageWriter().WriteJpg(
            pixels.Rgb,
            pixels.Width,
            pixels.Height,
            ColorComponents.RedGreenBlue,
            jpeg,
            Quality
        );

        MapPoint[] corners =
        [
            MapPoint.Of(image.Corners.TopLeft),
            MapPoint.Of(image.Corners.TopRight),
            MapPoint.Of(image.Corners.BottomLeft),
        ];
        return new JsonObject
        {
            ["jpeg"] = Convert.ToBase64String(jpeg.ToArray()),
            ["corners"] = grid.Snap(corners).ToJsonNumbers(),
        };
    }
}
