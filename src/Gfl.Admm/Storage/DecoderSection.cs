using Gfl.Kernels.Decoding;
using Gfl.Nn;

namespace Gfl.Admm.Storage;

/// <summary>A network's weights, without padding, so that the format does not follow the kernels' layout.</summary>
internal static class DecoderSection
{
    private const string Name = "decoder";

    public static bool IsIn(Archive archive) => archive.Has(Name);

    public static void Write(Archive archive, DecoderWeights weights)
    {
        float[] unpadded = [.. weights.UsedIndices().Select(index => weights.Values[index])];
        archive.Put(Name, unpadded);
    }

    public static DecoderWeights Read(Archive archive, FitOptions options, int outputs)
    {
        (int firstHidden, int secondHidden) = options.Hidden!.Value;
        var shape = new DecoderShape(
            options.LatentDimensions!.Value,
            firstHidden,
            secondHidden,
            outputs,
            options.Nonlinearity
        );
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
