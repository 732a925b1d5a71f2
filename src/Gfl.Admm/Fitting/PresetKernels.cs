using Gfl.Admm.Paper;
using Gfl.Kernels.Catalog;
using Gfl.Kernels.Clustering;
using Gfl.Kernels.Decoding;
using Gfl.Kernels.Lasso;
using Gfl.Kernels.Linear;
using Gfl.Kernels.Transforms;

namespace Gfl.Admm.Fitting;

/// <summary>
/// The kernels that a preset launches on most data, so that they can be compiled before that is read.
/// </summary>
internal static class PresetKernels
{
    private static Type[] OfPaper =>
        [
            typeof(GramForm),
            typeof(SparseProduct),
            typeof(LangevinSample),
            typeof(SampleMoments),
            typeof(HiddenGradient),
            typeof(MeanActivations),
            typeof(MirrorUpper),
            typeof(OutputSums),
            typeof(OutputGradient),
            typeof(SumSquares),
            typeof(AdamStep),
            typeof(MuUpdate),
            typeof(NuUpdate),
            typeof(KMeansStep),
            typeof(CentreUpdate),
            typeof(SilhouetteWidths),
        ];

    private static Type[] OfLambdaSearch => [typeof(SampleScores), typeof(MarginalLikelihood)];

    private static Type[] OfAuto =>
        [
            typeof(RowProduct),
            typeof(CrossProduct),
            typeof(SparseProduct),
            typeof(NeighbourAverages),
            typeof(WeightedSum),
            typeof(DampedMuUpdate),
            typeof(EdgeShrink),
            typeof(SweepVerdict),
            typeof(LabelPriorTerms),
            typeof(LabelPriorStep),
            typeof(MeanFieldStep),
            typeof(FieldLeads),
            typeof(LogShares),
            typeof(CountLinks),
            typeof(NearestCentre),
            typeof(ClipColumns),
            typeof(LogCounts),
            typeof(DeviationSums),
            typeof(Standardise),
        ];

    public static IEnumerable<Type> Of(FitOptions options)
    {
        if (options.Preset == Preset.Auto)
        {
            return KernelCatalog.Of(OfAuto);
        }

        var settings = new PaperSettings(options);
        return KernelCatalog.Of(
            [.. OfPaper, .. settings.SearchesLambda ? OfLambdaSearch : []],
            settings.Shape(outputs: 1)
        );
    }
}
