using Gfl.IO.Files;

namespace Gfl.IO.Images;

/// <summary>Reads each slide's image at the resolution that the report has room for.</summary>
internal static class SlideImages
{
    /// <summary>Room for four of Space Ranger's larger images, or for 48 of its smaller ones.</summary>
    public const double PixelsOfReport = 18e6;

    /// <summary>The larger image is 2,000 pixels wide, as is a figure that the report saves.</summary>
    private const double MaxPixelsKept = PixelsOfReport / 4;

    /// <summary>Beyond this it is a whole scan, which would take longer to read than the fit takes.</summary>
    private const double MaxPixelsRead = 64e6;

    /// <summary>No fit needs an image, so one that cannot be read costs only a note.</summary>
    /// <param name="slides">Their names.</param>
    /// <param name="levelsOf">Finds a slide's resolutions, of which there may be none.</param>
    /// <param name="context">Says how much room there is.</param>
    public static SlideImage[] Read(
        string[] slides,
        Func<string, IEnumerable<ImageLevel>> levelsOf,
        ReadContext context
    )
    {
        // Columns that the user chose, such as the spots' rows and columns, need not match the images.
        if (context.Request.ImagePixels == 0 || context.Request.Options.CoordinateColumns.Length > 0)
        {
            return [];
        }

        double room = Math.Min(MaxPixelsKept, context.Request.ImagePixels / slides.Length);
        List<SlideImage> images = [];
        foreach (string slide in slides)
        {
            try
            {
                if (Choose([.. levelsOf(slide)], room) is ImageLevel level)
                {
                    images.Add(new SlideImage(slide, Read(level, room), level.Corners));
                }
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                string which = slide.Length == 0 ? "the slide" : Wording.Quote(slide);
                string cause = error.GetBaseException().Message.TrimEnd('.');
                context.Reading.Notices.Add(
                    Notice.Note("no-image", $"The report leaves out the image of {which}: {cause}.")
                );
            }
        }

        return [.. images];
    }

    /// <summary>The largest that there is room for, or else the smallest.</summary>
    private static ImageLevel? Choose(ImageLevel[] levels, double room) =>
        levels.Where(level => level.Pixels <= room).MaxBy(level => level.Pixels) ?? levels.MinBy(level => level.Pixels);

    private static Raster Read(ImageLevel level, double room)
    {
        if (level.Pixels is 0 or > MaxPixelsRead)
        {
            throw new InputException($"it has {level.Width} by {level.Height} pixels");
        }

        ImageCorners corners = level.Corners;
        if (!corners.TopRight.IsValid || !corners.BottomLeft.IsValid)
        {
            throw new InputException("its scale is not a usable number");
        }

        return level.Read((int)Math.Ceiling(Math.Sqrt(level.Pixels / room)));
    }
}
