using Gfl.Kernels.Decoding;
using Gfl.Nn;

namespace Gfl.Admm.Storage;

/// <summary>A network's weights, without padding, so that the format does not follow the kernels' layout.</summary>
internal static class DecoderSection
{
    public const string Name = "decoder";

    public static void Write(Archive archive, DecoderWeights weights)
    {
        float[] unpadded = [.. weights.UsedIndices().Select(index => weights.Values[index])];
        archive.Put(Name, unpadded);
    }

    public static DecoderWeights Read(Archive archive, FitOptions options, int outputs)
    {
        (int first, int second) = options.Hidden!.Value;
        var shape = new DecoderShape(options.LatentDimensions!.Value, first, second, outputs, options.Nonlinearity);
        var weights = new DecoderWeights(shape);
        int[] places = [.. weights.UsedIndices()];
        float[] unpadded = archive.Get<float>(Name, places.Length);
        for (int index = 0; index < places.Length; index++)
        {
            weights.Values[places[index]] = unpadded[index];
        }

        return weights;
    }
}
