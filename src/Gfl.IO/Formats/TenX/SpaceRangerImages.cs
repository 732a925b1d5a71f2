using System.Text.Json.Nodes;
using Gfl.IO.Files;
using Gfl.IO.Images;
using StbImageSharp;

namespace Gfl.IO.Formats;

/// <summary>The images that Space Ranger writes beside its spots.</summary>
internal static class SpaceRangerImages
{
    /// <summary>Their names, which AnnData keeps too.</summary>
    public static readonly string[] Resolutions = ["hires", "lowres"];

    private const string ScaleFactors = "scalefactors_json.json";

    /// <summary>The name of the factor that takes the spots' coordinates to an image's pixels.</summary>
    public static string ScaleOf(string resolution) => $"tissue_{resolution}_scalef";

    public static SlideImage[] Beside(string matrix, ReadContext context)
    {
        if (TenXPaths.RunOf(matrix) is not (string run, string prefix))
        {
            return [];
        }

        // Under aggr, each slide has a folder of its own.
        string spatial = Path.Combine(run, "spatial");
        string[] folders = Directory.Exists(spatial) ? Directory.GetDirectories(spatial) : [];
        string[] slides = [.. folders.Select(folder => Path.GetFileName(folder)).Order(StringComparer.Ordinal)];
        return TenXPaths.SpatialFile(run, prefix, ScaleFactors) is null
            ? SlideImages.Read(slides, slide => LevelsIn(Path.Combine(spatial, slide), prefix: ""), context)
            : SlideImages.Read([""], _ => LevelsIn(run, prefix), context);
    }

    private static IEnumerable<ImageLevel> LevelsIn(string folder, string prefix)
    {
        if (TenXPaths.SpatialFile(folder, prefix, ScaleFactors) is not string factors)
        {
            yield break;
        }

        using Stream text = InputFile.Open(factors);
        JsonNode? scales = JsonNode.Parse(text);
        foreach (string resolution in Resolutions)
        {
            string? image = TenXPaths.SpatialFile(folder, prefix, $"tissue_{resolution}_image.png");
            if (image is not null && (double?)scales?[ScaleOf(resolution)] is double scale)
            {
                yield return LevelOf(image, scale);
            }
        }
    }

    private static ImageLevel LevelOf(string path, double scale)
    {
        const int HeaderBytes = 1 << 20;
        using var header = new MemoryStream(InputFile.Head(path, HeaderBytes));
        ImageInfo size = ImageInfo.FromStream(header) ?? throw InputFile.Error(path, "it is not a PNG file");
        var corners = ImageCorners.AtOrigin(size.Width / scale, size.Height / scale);
        return new ImageLevel(size.Width, size.Height, corners, step => Raster.OfFile(path, step));
    }
}
