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
        ColumnMapSections.Write(archive, preprocessor.Rows.Columns);
        WriteIfSet(archive, EmptyIsMissing, preprocessor.Rows.EmptyIsMissing);
        WriteIfSet(archive, NegativeIsZero, preprocessor.Rows.NegativeIsZero);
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
        int[] kept = archive.Get<int>("transform.kept");
        Archive.Expect(kept.Length > 0 && RiseWithin(kept, columns), "its columns are out of order");

        double rowTotal = archive.GetOne<double>("transform.total");
        double[] weights = archive.Get<double>("transform.idf");
        bool weightsFit = weights.Length == columns || (weights.Length == 0 && transform != Transform.TfIdf);
        Archive.Expect(weightsFit, "its weights do not fit its columns");
        double[] centres = archive.Get<double>("transform.centres", kept.Length);
        double[] scales = archive.Get<double>("transform.scales", kept.Length);
        var rows = new RowTransform(transform, rowTotal, weights)
        {
            Columns = ColumnMapSections.Read(archive, transform, columns),
            WinsorLimits = archive.Has(Medians) ? ReadWinsorLimits(archive, columns) : null,
            EmptyIsMissing = archive.Has(EmptyIsMissing),
            NegativeIsZero = archive.Has(NegativeIsZero),
        };
        Extent? extent = archive.Has(EdgeOfDistances) ? ReadExtent(archive) : null;
        return new Preprocessor(rows, kept, centres, scales) { Extent = extent };
    }

    private static void WriteIfSet(Archive archive, string name, bool flag)
    {
        if (flag)
        {
            archive.PutOne(name, StoredFlag.From(flag));
        }
    }

    private static WinsorLimits ReadWinsorLimits(Archive archive, int columns)
    {
        double[] medians = archive.Get<double>(Medians, columns);
        double[] spreads = archive.Get<double>(Spreads, columns);
        return new WinsorLimits(medians, spreads);
    }

    private static Extent ReadExtent(Archive archive)
    {
        double distance = archive.GetOne<double>(EdgeOfDistances);
        double total = archive.GetOne<double>(EdgeOfTotals);
        return new Extent(distance, total);
    }

    private static bool RiseWithin(int[] kept, int columns)
    {
        int previous = -1;
        foreach (int column in kept)
        {
            if (column <= previous || column >= columns)
            {
                return false;
            }

            previous = column;
        }

        return true;
    }
}
