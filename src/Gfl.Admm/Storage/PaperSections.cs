using Gfl.Admm.Paper;
using Gfl.Nn;

namespace Gfl.Admm.Storage;

/// <summary>What a model of the paper's preset holds besides its priors.</summary>
internal static class PaperSections
{
    public static void Write(Archive archive, FittedPaper paper)
    {
        DecoderSection.Write(archive, paper.Weights);
        archive.Put("coordinates", paper.Coordinates.Values);
    }

    public static FittedPaper Read(Archive archive, FitOptions options, int nodes, int keptColumns)
    {
        DecoderWeights weights = DecoderSection.Read(archive, options, outputs: keptColumns);
        FloatMatrix coordinates = archive.GetFloatMatrix("coordinates", nodes, options.LatentDimensions!.Value);
        return new FittedPaper(weights, coordinates);
    }
}
