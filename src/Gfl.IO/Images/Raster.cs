using Gfl.IO.Files;
using Gfl.IO.Matrices;
using Gfl.IO.Stores;
using StbImageSharp;

namespace Gfl.IO.Images;

/// <summary>The pixels of an image, as [row][column][red, green, blue].</summary>
internal sealed record Raster(int Width, int Height, byte[] Rgb)
{
    private const int Colours = 3;

    /// <summary>Every <paramref name="step"/>th row and column of a PNG file.</summary>
    public static Raster OfFile(string path, int step)
    {
        using Stream file = InputFile.Open(path);
        using var bytes = new MemoryStream();
        file.CopyTo(bytes);
        var image = ImageResult.FromMemory(bytes.ToArray(), ColorComponents.RedGreenBlue);
        return new Raster(image.Width, image.Height, image.Data).Thinned(step);
    }

    /// <summary>Likewise of an array of [row][column][channel], or of [row][column].</summary>
    public static Raster OfInterleaved(StoreArray array, int step)
    {
        int channels = array.Sides is [_, _, double count] ? (int)count : 1;
        byte[] values = ReadBrightness(array);
        return Gather((int)array.Sides[1], (int)array.Sides[0], channels, values, channels, channelStride: 1)
            .Thinned(step);
    }

    /// <summary>Likewise of an array of [channel][row][column].</summary>
    public static Raster OfPlanes(StoreArray array, int step)
    {
        (int channels, int height, int width) = ((int)array.Sides[0], (int)array.Sides[1], (int)array.Sides[2]);
        return Gather(width, height, channels, ReadBrightness(array), pixelStride: 1, width * height).Thinned(step);
    }

    /// <summary>White is stored as 1, as 255, or as the brightest value of a deeper image.</summary>
    private static byte[] ReadBrightness(StoreArray array)
    {
        const int BlockLength = 1 << 12;
        float[] values = new float[array.Count()];
        double[] block = new double[BlockLength];
        StoredNumbers stored = array.Open();
        float brightest = 0;
        for (int first = 0; first < values.Length; first += BlockLength)
        {
            int count = Math.Min(BlockLength, values.Length - first);
            stored.CopyTo(first, block.AsSpan(0, count));
            for (int index = 0; index < count; index++)
            {
                float value = values[first + index] = (float)block[index];
                brightest = value > brightest ? value : brightest;
            }
        }

        float white = brightest <= 1 ? 1 : Math.Max(byte.MaxValue, brightest);
        byte[] bytes = new byte[values.Length];
        for (int index = 0; index < values.Length; index++)
        {
            bytes[index] = byte.CreateSaturating((values[index] * (byte.MaxValue / white)) + 0.5f);
        }

        return bytes;
    }

    /// <summary>With fewer than three channels, the first is shown in grey.</summary>
    private static Raster Gather(int width, int height, int channels, byte[] values, int pixelStride, int channelStride)
    {
        if (pixelStride == Colours)
        {
            return new Raster(width, height, values);
        }

        int colourStride = channels < Colours ? 0 : channelStride;
        byte[] rgb = new byte[width * height * Colours];
        for (int pixel = 0; pixel < width * height; pixel++)
        {
            for (int colour = 0; colour < Colours; colour++)
            {
                rgb[(pixel * Colours) + colour] = values[(pixel * pixelStride) + (colour * colourStride)];
            }
        }

        return new Raster(width, height, rgb);
    }

    private Raster Thinned(int step)
    {
        if (step == 1)
        {
            return this;
        }

        (int width, int height) = (Math.Max(1, Width / step), Math.Max(1, Height / step));
        byte[] rgb = new byte[width * height * Colours];
        for (int row = 0; row < height; row++)
        {
            for (int column = 0; column < width; column++)
            {
                int source = (Middle(row, height, Height) * Width) + Middle(column, width, Width);
                Array.Copy(Rgb, source * Colours, rgb, ((row * width) + column) * Colours, Colours);
            }
        }

        return new Raster(width, height, rgb);

        static int Middle(int part, int parts, int whole) => (int)((part + 0.5) * whole / parts);
    }
}
