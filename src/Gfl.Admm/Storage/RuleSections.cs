using Gfl.Admm.Auto;
using Gfl.Admm.Clusters;
using Gfl.Admm.Numerics;
using Gfl.Admm.Presets;
using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Storage;

/// <summary>The rule that gives new nodes their memberships.</summary>
internal static class RuleSections
{
    public static void Write(Archive archive, ClusterRule rule)
    {
        WriteClassifier(archive, "rule.priors", rule.OnPriors);
        WriteClassifier(archive, "rule.coordinates", rule.OnCoordinates);
        if (rule.OnLeading is not null)
        {
            WriteClassifier(archive, "rule.leading", rule.OnLeading);
        }

        if (rule.Blocks is not null)
        {
            WriteBlocks(archive, rule.Blocks);
        }
    }

    public static ClusterRule Read(Archive archive, PriorFit fit, int components)
    {
        int latent = fit.Mu.Columns;
        Classifier onPriors = ReadClassifier(archive, "rule.priors", latent, components);
        Classifier onCoordinates = ReadClassifier(archive, "rule.coordinates", latent, components);
        Classifier? onLeading = null;
        if (fit.Preset is FittedAuto auto && archive.Has("rule.leading.weights"))
        {
            onLeading = ReadClassifier(archive, "rule.leading", auto.Leading.Columns, components);
        }

        BlockRule? blocks = archive.Has("rule.blocks.dimensions") ? ReadBlocks(archive, latent, components) : null;
        return new ClusterRule(onPriors, onCoordinates, onLeading, blocks);
    }

    private static void WriteBlocks(Archive archive, BlockRule blocks)
    {
        archive.PutOne("rule.blocks.dimensions", blocks.Attributes.Dimensions);
        WriteClassifier(archive, "rule.blocks", blocks.Attributes);
        archive.Put("rule.blocks.affinities", blocks.Affinities.Values);
    }

    private static BlockRule ReadBlocks(Archive archive, int latent, int components)
    {
        int dimensions = archive.GetOne<int>("rule.blocks.dimensions");
        Archive.Expect(dimensions >= 1 && dimensions <= latent, "its block model does not fit its priors");
        Classifier attributes = ReadClassifier(archive, "rule.blocks", dimensions, components);
        DoubleMatrix affinities = archive.GetDoubleMatrix("rule.blocks.affinities", components, components);
        return new BlockRule(attributes, affinities);
    }

    /// <summary>The weights are stored without padding: a row for each dimension, and one of intercepts.</summary>
    private static void WriteClassifier(Archive archive, string name, Classifier classifier)
    {
        int rows = classifier.Dimensions + 1;
        int components = classifier.Biases.Length;
        FloatMatrix weights = classifier.Discriminant.WithColumns(components);
        archive.Put($"{name}.weights", weights.Values[..(rows * components)]);
        archive.Put($"{name}.biases", classifier.Biases);
        archive.PutOne($"{name}.coupling", classifier.Coupling);
    }

    private static Classifier ReadClassifier(Archive archive, string name, int dimensions, int components)
    {
        int rows = dimensions + 1;
        var padded = new FloatMatrix(FloatMatrix.Padded(rows), SoftAssign.WidthFor(components));
        FloatMatrix weights = archive.GetFloatMatrix($"{name}.weights", rows, components);
        weights.WithColumns(padded.Columns).Values.CopyTo(padded.Values, 0);

        float[] biases = archive.Get<float>($"{name}.biases", components);
        double coupling = archive.GetOne<double>($"{name}.coupling");
        return new Classifier(dimensions, padded, biases, coupling);
    }
}
