using NetTopologySuite.Geometries;

namespace Gfl.IO.Images;

/// <summary>The picture of a slide, whose name is empty if the input gives it none.</summary>
internal sealed record SlideImage(string Slide, Raster Pixels, ImageCorners Corners);

/// <summary>Where an image lies, in the coordinates of the nodes.</summary>
internal sealed record ImageCorners(Coordinate TopLeft, Coordinate TopRight, Coordinate BottomLeft)
{
    /// <summary>Of an image that starts at the origin, as Space Ranger's do.</summary>
    public static ImageCorners AtOrigin(double width, double height) => new(new(0, 0), new(width, 0), new(0, height));
}

/// <summary>
/// One of the resolutions at which an image is stored. Read takes the step from one pixel that is kept to the next.
/// </summary>
internal sealed record ImageLevel(double Width, double Height, ImageCorners Corners, Func<int, Raster> Read)
{
    public double Pixels => Width * Height;
}
