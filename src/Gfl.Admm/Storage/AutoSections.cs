using Gfl.Admm.Auto;
using Gfl.Admm.Features;
using Gfl.Admm.Numerics;
using Gfl.Nn;

namespace Gfl.Admm.Storage;

/// <summary>What a model of the auto preset holds besides its priors.</summary>
internal static class AutoSections
{
    public static void Write(Archive archive, FittedAuto auto)
    {
        var facts = new Facts(auto.Model.LeadingCount, auto.Projection.UnitRows, auto.Evidence);
        archive.Put("auto.facts", facts.ToIntegers());
        archive.Put("features.axes", auto.Projection.Axes.Values);
        archive.Put("features.mean", auto.Projection.Mean);
        WriteLinear(archive, auto.Model.Linear);
        archive.Put("coordinates", auto.Coordinates.Values);
        archive.Put("leading", auto.Leading.Values);
        archive.Put("fused", auto.FusedGroups);
        if (auto.Model.Nonlinear is not null)
        {
            WriteNonlinear(archive, auto.Model.Nonlinear);
        }
    }

    public static FittedAuto Read(Archive archive, FitOptions options, int nodes, int keptColumns)
    {
        float[] mean = archive.Get<float>("features.mean");
        var facts = Facts.From(archive.Get<int>("auto.facts", Facts.Count));
        int[] fusedGroups = archive.Get<int>("fused");
        int features = mean.Length;
        bool leadingFits = facts.LeadingCount >= 1 && facts.LeadingCount <= features;
        Archive.Expect(leadingFits && GroupsFit(fusedGroups, nodes), "its parts do not fit together");

        int latent = options.LatentDimensions!.Value;
        LinearDecoder linear = ReadLinear(archive, features, latent);
        NonlinearDecoder? nonlinear = DecoderSection.IsIn(archive) ? ReadNonlinear(archive, options, features) : null;
        DoubleMatrix axes = archive.GetDoubleMatrix("features.axes", features, keptColumns);
        return new FittedAuto(
            new Projection(axes, facts.UnitRows, mean),
            new AutoModel(linear, nonlinear, archive.GetOne<double>("lambda"), facts.LeadingCount),
            facts.Evidence,
            Coordinates: archive.GetFloatMatrix("coordinates", nodes, latent),
            Leading: archive.GetFloatMatrix("leading", nodes, facts.LeadingCount),
            fusedGroups
        );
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

    /// <summary>The integers of auto.facts.</summary>
    private sealed record Facts(int LeadingCount, bool UnitRows, GraphEvidence Evidence)
    {
        public const int Count = 4;

        private const int LeadingCountSlot = 0;
        private const int UnitRowsSlot = 1;
        private const int GraphHelpsSlot = 2;
        private const int BeyondLeadingSlot = 3;

        public static Facts From(int[] integers)
        {
            bool unitRows = StoredFlag.IsSet(integers[UnitRowsSlot]);
            bool graphHelps = StoredFlag.IsSet(integers[GraphHelpsSlot]);
            bool beyondLeading = StoredFlag.IsSet(integers[BeyondLeadingSlot]);
            return new Facts(integers[LeadingCountSlot], unitRows, new GraphEvidence(graphHelps, beyondLeading));
        }

        public int[] ToIntegers()
        {
            int[] integers = new int[Count];
            integers[LeadingCountSlot] = LeadingCount;
            integers[UnitRowsSlot] = StoredFlag.From(UnitRows);
            integers[GraphHelpsSlot] = StoredFlag.From(Evidence.Helps);
            integers[BeyondLeadingSlot] = StoredFlag.From(Evidence.BeyondLeading);
            return integers;
        }
    }
}
