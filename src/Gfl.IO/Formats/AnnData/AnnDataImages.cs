using Gfl.IO.Images;
using Gfl.IO.Stores;

namespace Gfl.IO.Formats;

/// <summary>Space Ranger's images, as scanpy and squidpy keep them under uns/spatial.</summary>
internal static class AnnDataImages
{
    public static IEnumerable<ImageLevel> LevelsOf(StoreGroup slide)
    {
        foreach (string resolution in SpaceRangerImages.Resolutions)
        {
            var factor = slide.Find($"scalefactors/{SpaceRangerImages.ScaleOf(resolution)}") as StoreArray;
            var image = slide.Find($"images/{resolution}") as StoreArray;
            if (image?.Sides is [double height, double width, ..] && factor?.Numbers() is [double scale])
            {
                var corners = ImageCorners.AtOrigin(width / scale, height / scale);
                yield return new ImageLevel(width, height, corners, step => Raster.OfInterleaved(image, step));
            }
        }
    }
}
