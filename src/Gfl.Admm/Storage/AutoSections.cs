using Gfl.Admm.Auto;
using Gfl.Admm.Transforms;

namespace Gfl.Admm.Storage;

/// <summary>What a model of the auto preset holds besides its priors.</summary>
internal static class AutoSections
{
    public static void Write(Archive archive, FittedAuto auto)
    {
        archive.Put("features.axes", auto.Projection.Axes.Values);
        archive.Put("features.mean", auto.Projection.Mean);
        archive.PutFlag("features.unit", auto.Projection.UnitRows);
        archive.PutOne("features.fence", auto.Projection.WinsorLimit);
        archive.Put("linear.axes", auto.Model.Linear.Axes.Values);
        archive.Put("linear.variances", auto.Model.Linear.Variances);
        archive.PutOne("linear.noise", auto.Model.Linear.Noise);
        archive.Put("coordinates", auto.Coordinates.Values);
        archive.Put("observed", auto.Observed);
        archive.Put("fused", auto.FusedGroups);
        if (auto.Words is WordCounts words)
        {
            archive.Put("words.offsets", words.Counts.Offsets.ToArray());
            archive.Put("words.columns", words.Counts.Indices.ToArray());
            archive.Put("words.counts", words.Counts.Values.ToArray());
        }

        if (auto.Model.Nonlinear is NonlinearDecoder nonlinear)
        {
            DecoderSection.Write(archive, nonlinear.Weights);
            archive.PutOne("decoder.noise", nonlinear.Noise);
            archive.Put("decoder.steps", nonlinear.StepSizes);
        }
    }

    public static FittedAuto Read(
        Archive archive,
        FitOptions options,
        FloatMatrix coordinates,
        Preprocessor preprocessor
    )
    {
        int nodes = coordinates.Rows;
        Projection projection = ReadProjection(archive, preprocessor.Kept.Length);
        int[] fusedGroups = archive.Get<int>("fused", min: 0, max: nodes - 1);
        int features = projection.Mean.Length;
        Archive.Expect(
            features >= 1 && (fusedGroups.Length == 0 || fusedGroups.Length == nodes),
            "its parts do not fit together"
        );
        LinearDecoder linear = ReadLinear(archive, features, latent: coordinates.Columns);
        NonlinearDecoder? nonlinear = archive.Has(DecoderSection.Name)
            ? ReadNonlinear(archive, options, features)
            : null;
        bool hasWords = projection.UnitRows && archive.Has("words.offsets");
        return new FittedAuto
        {
            Projection = projection,
            Model = new AutoModel(linear, nonlinear, archive.GetOne<double>("lambda")),
            Coordinates = coordinates,
            Observed = archive.GetOr(Vectors.Repeat(1f, nodes), "observed", nodes, min: 0, max: 1),
            Words = hasWords ? ReadWords(archive, nodes, vocabulary: preprocessor.Rows.Weights.Length) : null,
            FusedGroups = fusedGroups,
        };
    }

    private static Projection ReadProjection(Archive archive, int keptColumns)
    {
        float[] mean = archive.Get<float>("features.mean");
        DoubleMatrix axes = archive.GetDoubleMatrix("features.axes", mean.Length, keptColumns);

        // Format version 1 kept four integers here, of which only one is still read.
        if (archive.GetOr<int>([], "auto.facts", length: 4) is [_, int unitRows, _, _])
        {
            return new Projection(axes, unitRows == 1, mean, WinsorLimit: double.PositiveInfinity);
        }

        double limit = archive.GetUnbounded<double>("features.fence", length: 1)[0];
        Archive.Expect(limit > 0, "its winsorising limit is not positive");
        return new Projection(axes, archive.GetFlag("features.unit"), mean, limit);
    }

    private static LinearDecoder ReadLinear(Archive archive, int features, int latent)
    {
        double noise = archive.GetOne<double>("linear.noise", min: double.Epsilon);
        double[] variances = archive.Get<double>("linear.variances", latent, min: Math.BitIncrement(noise));
        return new LinearDecoder(archive.GetDoubleMatrix("linear.axes", features, latent), variances, noise);
    }

    private static NonlinearDecoder ReadNonlinear(Archive archive, FitOptions options, int features) =>
        new(
            DecoderSection.Read(archive, options, outputs: features),
            archive.GetOne<double>("decoder.noise", min: double.Epsilon),
            archive.Get<float>("decoder.steps", options.LatentDimensions, min: 0)
        );

    private static WordCounts ReadWords(Archive archive, int nodes, int vocabulary)
    {
        int[] offsets = archive.Get<int>("words.offsets", nodes + 1L);
        Archive.Expect(offsets[0] == 0 && Vectors.NeverFall(offsets), "its words do not fit its nodes");
        int[] columns = archive.Get<int>("words.columns", offsets[^1], min: 0, max: vocabulary - 1);
        float[] counts = archive.Get<float>("words.counts", columns.Length, min: 0);
        return new WordCounts(new SparseMatrix(offsets, columns, counts), vocabulary);
    }
}
