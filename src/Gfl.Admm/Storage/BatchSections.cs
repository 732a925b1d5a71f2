using Gfl.Admm.Auto;
using Gfl.Admm.Fitting;

namespace Gfl.Admm.Storage;

/// <summary>The batches of a model, their effects, and the means that new batches are fitted beside.</summary>
internal static class BatchSections
{
    private const string Names = "batches.names";

    // Format version 2 has none of these.
    private const string Spread = "batches.spread";
    private const string Scales = "batches.scales";
    private const string GeneRates = "batches.rates";

    public static void Write(Archive archive, FittedBatches batches)
    {
        archive.PutText(Names, batches.Index.Names);
        archive.Put("batches.nodes", batches.Index.OfNode);
        archive.Put("batches.shifts", batches.Effects.Shifts.Values);
        archive.Put(Scales, batches.Effects.Scales);
        archive.Put("batches.domains", Array.ConvertAll(batches.Clusters.Means.Values, mean => (double)mean));
        archive.PutOne(Spread, batches.Clusters.Spread);
        archive.Put(GeneRates, batches.GeneRates);
    }

    /// <summary>Null if the model has none.</summary>
    public static FittedBatches? Read(Archive archive, int nodes, int features, int columns)
    {
        if (!archive.Has(Names))
        {
            return null;
        }

        string[] names = archive.GetText(Names);
        var index = new BatchIndex(names, archive.Get<int>("batches.nodes", nodes, min: 0, max: names.Length - 1));
        float[] scales = archive.GetOr(Vectors.Repeat(1f, index.Count), Scales, index.Count, min: double.Epsilon);
        double[] rates = archive.GetOr<double>([], GeneRates, min: 0, max: 1);
        int clusters = archive.Get<double>("batches.domains").Length / features;
        Archive.Expect(
            (rates.Length == 0 || rates.Length == columns) && clusters > 0,
            "its batches do not fit its nodes"
        );

        var effects = new BatchEffects(index, archive.GetFloatMatrix("batches.shifts", index.Count, features), scales);
        FloatMatrix means = archive.GetDoubleMatrix("batches.domains", clusters, features).ToFloats();
        double spread = archive.GetOr([0.0], Spread, length: 1, min: 0)[0];
        return new FittedBatches(effects, new Segments(means, spread)) { GeneRates = rates };
    }
}
