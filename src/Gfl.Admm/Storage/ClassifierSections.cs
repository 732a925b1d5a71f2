using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Storage;

/// <summary>A classifier's weights, without padding: a row for each dimension, and one of intercepts.</summary>
internal static class ClassifierSections
{
    public static bool IsIn(Archive archive, string name) => archive.Has($"{name}.weights");

    public static void Write(Archive archive, string name, Classifier classifier, double coupling = 0)
    {
        int rows = classifier.Dimensions + 1;
        FloatMatrix weights = classifier.Discriminant.WithColumns(classifier.Clusters);
        archive.Put($"{name}.weights", weights.Values[..(rows * classifier.Clusters)]);
        archive.Put($"{name}.biases", classifier.Biases);
        archive.PutOne($"{name}.coupling", coupling);
    }

    public static Classifier Read(Archive archive, string name, int dimensions, int components)
    {
        int rows = dimensions + 1;
        var padded = new FloatMatrix(FloatMatrix.Padded(rows), SoftmaxRules.WidthFor(components));
        FloatMatrix weights = archive.GetFloatMatrix($"{name}.weights", rows, components);
        weights.WithColumns(padded.Columns).Values.CopyTo(padded.Values, 0);
        return new Classifier(dimensions, padded, archive.Get<float>($"{name}.biases", components));
    }

    /// <summary>For a classifier on the first few of some dimensions, whose size tells how many.</summary>
    public static Classifier ReadUpTo(Archive archive, string name, int maxDimensions, int components)
    {
        int dimensions = (archive.Get<float>($"{name}.weights").Length / components) - 1;
        Archive.Expect(dimensions >= 1 && dimensions <= maxDimensions, $"'{name}' does not fit its priors");
        return Read(archive, name, dimensions, components);
    }

    public static double ReadCoupling(Archive archive, string name) =>
        archive.GetOne<double>($"{name}.coupling", min: 0);
}
