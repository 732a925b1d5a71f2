using Gfl.Admm.Auto;
using Gfl.Admm.Transforms;
using Gfl.Nn;

namespace Gfl.Admm.Storage;

/// <summary>What a model of the auto preset holds besides its priors.</summary>
internal static class AutoSections
{
    /// <summary>Version 1 kept four integers under auto.facts, of which only this one is still read.</summary>
    private const int UnitRowsSlotOfVersion1 = 1;
    private const int FactsOfVersion1 = 4;

    public static void Write(Archive archive, FittedAuto auto)
    {
        WriteProjection(archive, auto.Projection);
        WriteLinear(archive, auto.Model.Linear);
        archive.Put("coordinates", auto.Coordinates.Values);
        archive.Put("observed", auto.Observed);
        archive.Put("fused", auto.FusedGroups);
        if (auto.Words is not null)
        {
            WordSections.Write(archive, auto.Words);
        }

        if (auto.Model.Nonlinear is not null)
        {
            WriteNonlinear(archive, auto.Model.Nonlinear);
        }
    }

    public static FittedAuto Read(Archive archive, FitOptions options, int nodes, Preprocessor preprocessor)
    {
        Projection projection = ReadProjection(archive, preprocessor.Kept.Length);
        int[] fusedGroups = archive.Get<int>("fused");
        int features = projection.Mean.Length;
        Archive.Expect(features >= 1 && GroupsFit(fusedGroups, nodes), "its parts do not fit together");

        int latent = options.LatentDimensions!.Value;
        LinearDecoder linear = ReadLinear(archive, features, latent);
        NonlinearDecoder? nonlinear = DecoderSection.IsIn(archive) ? ReadNonlinear(archive, options, features) : null;
        bool hasWords = projection.UnitRows && WordSections.IsIn(archive);
        return new FittedAuto
        {
            Projection = projection,
            Model = new AutoModel(linear, nonlinear, archive.GetOne<double>("lambda")),
            Coordinates = archive.GetFloatMatrix("coordinates", nodes, latent),
            Observed = archive.Has("observed")
                ? archive.Get<float>("observed", nodes)
                : [.. Enumerable.Repeat(1f, nodes)],
            Words = hasWords ? WordSections.Read(archive, nodes, vocabulary: preprocessor.Rows.Weights.Length) : null,
            FusedGroups = fusedGroups,
        };
    }

    private static void WriteProjection(Archive archive, Projection projection)
    {
        archive.Put("features.axes", projection.Axes.Values);
        archive.Put("features.mean", projection.Mean);
        archive.PutOne("features.unit", StoredFlag.From(projection.UnitRows));
        archive.PutOne("features.fence", projection.WinsorLimit);
    }

    private static Projection ReadProjection(Archive archive, int keptColumns)
    {
        float[] mean = archive.Get<float>("features.mean");
        DoubleMatrix axes = archive.GetDoubleMatrix("features.axes", mean.Length, keptColumns);
        if (archive.Has("auto.facts"))
        {
            int unitRows = archive.Get<int>("auto.facts", FactsOfVersion1)[UnitRowsSlotOfVersion1];
            return new Projection(axes, StoredFlag.IsSet(unitRows), mean, WinsorLimit: double.PositiveInfinity);
        }

        bool areUnit = StoredFlag.IsSet(archive.GetOne<int>("features.unit"));
        return new Projection(axes, areUnit, mean, archive.GetOne<double>("features.fence"));
    }

    private static bool GroupsFit(int[] groups, int nodes)
    {
        bool noneOrOneEach = groups.Length == 0 || groups.Length == nodes;
        return noneOrOneEach && groups.All(group => group >= 0 && group < nodes);
    }

    private static void WriteLinear(Archive archive, LinearDecoder linear)
    {
        archive.Put("linear.axes", linear.Axes.Values);
        archive.Put("linear.variances", linear.Variances);
        archive.PutOne("linear.noise", linear.Noise);
    }

    private static LinearDecoder ReadLinear(Archive archive, int features, int latent)
    {
        DoubleMatrix axes = archive.GetDoubleMatrix("linear.axes", features, latent);
        double[] variances = archive.Get<double>("linear.variances", latent);
        double noise = archive.GetOne<double>("linear.noise");
        return new LinearDecoder(axes, variances, noise);
    }

    private static void WriteNonlinear(Archive archive, NonlinearDecoder nonlinear)
    {
        DecoderSection.Write(archive, nonlinear.Weights);
        archive.PutOne("decoder.noise", nonlinear.Noise);
        archive.Put("decoder.steps", nonlinear.StepSizes);
    }

    private static NonlinearDecoder ReadNonlinear(Archive archive, FitOptions options, int features)
    {
        DecoderWeights weights = DecoderSection.Read(archive, options, outputs: features);
        double noise = archive.GetOne<double>("decoder.noise");
        float[] stepSizes = archive.Get<float>("decoder.steps", options.LatentDimensions!.Value);
        return new NonlinearDecoder(weights, noise, stepSizes);
    }
}
