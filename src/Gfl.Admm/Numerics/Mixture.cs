using Gfl.Kernels.Clustering;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Numerics;

/// <summary>Gaussian clusters that share one covariance, fitted to the memberships of one set of points.</summary>
internal sealed class Mixture
{
    private const float RuledOut = -1e30f;

    private readonly Backend backend;
    private readonly int count;
    private readonly int dimensions;
    private readonly float[] biases;
    private readonly TiedGaussians gaussians;
    private readonly DeviceArray<float> discriminant;

    /// <summary>Each point followed by a 1, so that a cluster's sum ends in its size.</summary>
    private readonly DeviceArray<float> countedPoints;
    private readonly RowReduction sums;
    private readonly FloatMatrix hostSums;

    public Mixture(Arena arena, FloatMatrix points, int clusters)
    {
        backend = arena.Backend;
        count = points.Rows;
        dimensions = points.Columns;
        biases = new float[clusters];
        gaussians = new TiedGaussians(backend.Cross(points, points), count, clusters);
        Step = new MembershipStep(arena, count, clusters);

        FloatMatrix counted = points.WithOnes();
        countedPoints = arena.Upload<float>(counted.Values);
        hostSums = new FloatMatrix(Step.Width, counted.Columns);
        sums = new RowReduction(arena, CrossProduct.BlocksFor(count), hostSums.Values.Length);
        discriminant = arena.Allocate<float>(hostSums.Values.Length);
    }

    public MembershipStep Step { get; }

    /// <summary>The clusters as last fitted, with the logs of their shares as biases.</summary>
    public Classifier Classifier => new(dimensions, gaussians.Discriminant.Copy(), [.. biases]);

    /// <summary>[point][cluster].</summary>
    public FloatMatrix Memberships => Step.Read(Step.Memberships.Terms);

    /// <summary>The Gaussians of given labels, at equal odds. An empty cluster claims no point.</summary>
    public static Classifier FitTo(Backend backend, FloatMatrix points, int[] labels, int clusters)
    {
        using var arena = new Arena(backend);
        var mixture = new Mixture(arena, points, clusters);
        mixture.Start(labels);

        float[] biases = new float[clusters];
        Array.Fill(biases, RuledOut);
        foreach (int label in labels)
        {
            biases[label] = 0;
        }

        return mixture.Classifier with
        {
            Biases = biases,
        };
    }

    /// <summary>[point][cluster].</summary>
    public static FloatMatrix Classify(Backend backend, FloatMatrix points, Classifier classifier)
    {
        using var arena = new Arena(backend);
        var mixture = new Mixture(arena, points, classifier.Clusters);
        mixture.Score(classifier.Discriminant);
        mixture.Step.Run(classifier.Biases);
        return mixture.Memberships;
    }

    /// <summary>Fits the Gaussians to given labels.</summary>
    public void Start(int[] labels)
    {
        Step.Memberships.Terms.Write(FloatMatrix.OneHot(labels, Step.Width).Values);
        FitGaussians();
    }

    /// <summary>Leaves each point's log-densities in the scores of <see cref="Step"/>.</summary>
    public void Score(FloatMatrix weights)
    {
        discriminant.Write(weights.Values);
        backend.Run(new RowProduct(countedPoints, count, hostSums.Columns, discriminant, Step.Width, Step.Scores));
    }

    private void FitGaussians()
    {
        backend.Run(
            new CrossProduct(Step.Memberships.Terms, Step.Width, countedPoints, hostSums.Columns, count, sums.Terms)
        );
        sums.Sum().Read(hostSums.Values);
        gaussians.Update(hostSums);
        for (int cluster = 0; cluster < biases.Length; cluster++)
        {
            biases[cluster] = MathF.Log((hostSums[cluster][dimensions] + TiedRules.MinShareSize) / count);
        }
    }
}
