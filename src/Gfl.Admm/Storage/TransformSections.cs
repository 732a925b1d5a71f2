using Gfl.Admm.Transforms;

namespace Gfl.Admm.Storage;

/// <summary>What the transform learned from the training table.</summary>
internal static class TransformSections
{
    // Each of these is optional, and format version 1 has none.
    private const string EmptyIsMissing = "transform.empty-is-missing";
    private const string NegativeIsZero = "transform.negative-is-zero";
    private const string Medians = "transform.medians";
    private const string Spreads = "transform.spreads";
    private const string EdgeOfDistances = "transform.edge.distance";
    private const string EdgeOfTotals = "transform.edge.total";

    public static void Write(Archive archive, Preprocessor preprocessor)
    {
        archive.Put("transform.kept", preprocessor.Kept);
        archive.PutOne("transform.total", preprocessor.Rows.RowTotal);
        archive.Put("transform.idf", preprocessor.Rows.Weights);
        archive.Put("transform.centres", preprocessor.Centres);
        archive.Put("transform.scales", preprocessor.Scales);
        if (preprocessor.Rows.Columns is Logarithms logarithms)
        {
            archive.Put("transform.floors", logarithms.Floors);
        }

        if (preprocessor.Rows.Columns is RankScores ranks)
        {
            archive.Put("transform.knots.lengths", Array.ConvertAll(ranks.Knots, knots => knots.Length));
            archive.Put<double>("transform.knots", [.. ranks.Knots.SelectMany(knots => knots)]);
            archive.Put<double>("transform.scores", [.. ranks.Scores.SelectMany(scores => scores)]);
        }

        archive.PutIf(preprocessor.Rows.EmptyIsMissing, EmptyIsMissing, 1);
        archive.PutIf(preprocessor.Rows.NegativeIsZero, NegativeIsZero, 1);
        if (preprocessor.Rows.WinsorLimits is WinsorLimits limits)
        {
            archive.Put(Medians, limits.Medians);
            archive.Put(Spreads, limits.Spreads);
        }

        if (preprocessor.Extent is Extent extent)
        {
            archive.PutOne(EdgeOfDistances, extent.Distance);
            archive.PutOne(EdgeOfTotals, extent.Total);
        }
    }

    public static Preprocessor Read(Archive archive, Transform transform, int columns)
    {
        Archive.Expect(transform != Transform.Auto, "it does not say which transform was picked");
        int[] kept = archive.Get<int>("transform.kept", min: 0, max: columns - 1);
        Archive.Expect(kept.Length > 0 && kept.SequenceEqual(kept.Distinct().Order()), "its columns are out of order");
        double[] weights = archive.Get<double>("transform.idf");
        bool weightsFit = weights.Length == columns || (weights.Length == 0 && transform != Transform.TfIdf);
        Archive.Expect(weightsFit, "its weights do not fit its columns");
        var rows = new RowTransform(transform, archive.GetOne<double>("transform.total", min: 0), weights)
        {
            Columns = transform.Kind switch
            {
                TransformKind.Log => new Logarithms(
                    archive.Get<double>("transform.floors", columns, min: double.Epsilon)
                ),
                TransformKind.Rank => ReadRanks(archive, columns),
                _ => null,
            },
            WinsorLimits = archive.Has(Medians)
                ? new WinsorLimits(archive.Get<double>(Medians, columns), archive.Get<double>(Spreads, columns, min: 0))
                : null,
            EmptyIsMissing = archive.Has(EmptyIsMissing) && archive.GetFlag(EmptyIsMissing),
            NegativeIsZero = archive.Has(NegativeIsZero) && archive.GetFlag(NegativeIsZero),
        };
        double[] centres = archive.Get<double>("transform.centres", kept.Length);
        double[] scales = archive.Get<double>("transform.scales", kept.Length, min: double.Epsilon);
        Extent? extent = archive.Has(EdgeOfDistances)
            ? new Extent(archive.GetOne<double>(EdgeOfDistances, min: 0), archive.GetOne<double>(EdgeOfTotals, min: 0))
            : null;
        return new Preprocessor(rows, kept, centres, scales) { Extent = extent };
    }

    private static RankScores ReadRanks(Archive archive, int columns)
    {
        int[] lengths = archive.Get<int>("transform.knots.lengths", columns, min: 1);
        double[][] knots = archive.GetRagged<double>("transform.knots", lengths);
        Archive.Expect(knots.All(ofColumn => Vectors.NeverFall(ofColumn)), "its ranks are out of order");
        return new RankScores(knots, archive.GetRagged<double>("transform.scores", lengths));
    }
}
