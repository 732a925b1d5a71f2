using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Clusters;

/// <summary>Everything needed to give a point its memberships.</summary>
/// <param name="Dimensions">Of a point.</param>
/// <param name="Discriminant">See <see cref="TiedGaussians.Discriminant"/>.</param>
/// <param name="Biases">The log of each cluster's prior odds.</param>
/// <param name="Coupling">How strongly neighbours' memberships count; 0 for a plain mixture.</param>
internal sealed record Classifier(int Dimensions, FloatMatrix Discriminant, float[] Biases, double Coupling);

/// <summary>
/// EM for Gaussian clusters with a shared covariance. Given the neighbours' weights it is a Potts model by mean field,
/// whose coupling is fitted by pseudo-likelihood; without them it is a plain mixture.
/// </summary>
internal sealed class SoftClustering
{
    private const double MostCoupling = 30;

    /// <summary>Of the mean squared change in a point's memberships.</summary>
    private const double Settled = 5e-5;

    private readonly Backend backend;
    private readonly SparseView? neighbours;
    private readonly int count;
    private readonly int dimensions;
    private readonly int clusters;
    private readonly int width;
    private readonly DeviceArray<float> points,
        discriminant,
        biases,
        scores,
        memberships;
    private readonly RowReduction sums,
        terms,
        field;
    private readonly FloatMatrix hostSums;
    private readonly float[] totals = new float[4],
        hostBiases,
        priorSizes;
    private readonly TiedGaussians gaussians;
    private double coupling;

    public SoftClustering(Arena arena, FloatMatrix points, int clusters, SparseView? neighbours = null)
    {
        (backend, this.neighbours, count, this.clusters, width) = (
            arena.Backend,
            neighbours,
            points.Rows,
            clusters,
            SoftAssign.WidthFor(clusters)
        );
        dimensions = points.Columns;
        FloatMatrix extended = points.WithOnes();
        this.points = arena.Upload<float>(extended.Values);
        gaussians = new(backend.Cross(points, points), count, clusters);
        hostSums = new(width, extended.Columns);
        discriminant = arena.Allocate<float>(hostSums.Values.Length);
        (scores, memberships, biases) = (
            arena.Allocate<float>((long)count * width),
            arena.Allocate<float>((long)count * width),
            arena.Allocate<float>(width)
        );
        (field, hostBiases, priorSizes) = (new(arena, count, width), new float[clusters], new float[width]);
        (sums, terms) = (new(arena, CrossProduct.BlocksFor(count), hostSums.Values.Length), new(arena, count, 4));
    }

    public Classifier Classifier => new(dimensions, gaussians.Discriminant.Copy(), [.. hostBiases], coupling);

    /// <summary>
    /// Of the last step of <see cref="Fit"/>: the sum over points of ln P(point | its neighbours' memberships).
    /// </summary>
    public double LogLikelihood => totals[0] + gaussians.SharedLogDensity();

    /// <summary>[point][cluster].</summary>
    public FloatMatrix Memberships => new FloatMatrix(memberships.ToArray(), width).WithColumns(clusters);

    /// <summary>[cluster][dimension].</summary>
    public FloatMatrix Means => gaussians.Means;

    /// <summary>The Gaussians of given labels. An empty cluster claims no point.</summary>
    public static Classifier FitTo(Backend backend, FloatMatrix points, int[] labels, int clusters)
    {
        using var arena = new Arena(backend);
        var mixture = new SoftClustering(arena, points, clusters);
        mixture.Start(labels);
        return mixture.Classifier with
        {
            Biases = [.. Enumerable.Range(0, clusters).Select(cluster => labels.Contains(cluster) ? 0 : -1e30f)],
        };
    }

    /// <summary>[point][cluster], under a mixture.</summary>
    public static FloatMatrix Classify(Backend backend, FloatMatrix points, Classifier classifier)
    {
        using var arena = new Arena(backend);
        var mixture = new SoftClustering(arena, points, classifier.Biases.Length);
        mixture.Apply(classifier, mostSteps: 1);
        return mixture.Memberships;
    }

    /// <summary>Starts from hard labels, and returns how tight they make the points.</summary>
    public double Start(int[] labels)
    {
        memberships.Write(FloatMatrix.OneHot(labels, width).Values);
        Array.Clear(hostBiases);
        coupling = neighbours is null ? 0 : 2;
        FitGaussians();
        return gaussians.Tightness;
    }

    public void Fit(int mostSteps)
    {
        for (int step = 1; ; step++)
        {
            bool moving = Expect(gaussians.Discriminant, hostBiases, coupling);
            double nextCoupling = NextCoupling();
            if (step >= mostSteps || (!moving && Math.Abs(nextCoupling - coupling) < 0.25))
            {
                return;
            }

            FitGaussians();
            FitBiases();
            coupling = nextCoupling;
        }
    }

    /// <summary>
    /// Updates the memberships under fixed parameters, and returns their log-likelihood up to a constant.
    /// </summary>
    public double Apply(Classifier classifier, int mostSteps)
    {
        for (
            int step = 1;
            Expect(classifier.Discriminant, classifier.Biases, classifier.Coupling) && step < mostSteps;
            step++
        ) { }

        return totals[0];
    }

    private void FitGaussians()
    {
        backend.Map(new CrossProduct(memberships, width, points, hostSums.Columns, count, sums.Terms));
        sums.Sum().Read(hostSums.Values);
        gaussians.Update(hostSums);
    }

    /// <summary>Iterative scaling makes the prior expect each cluster's size.</summary>
    private void FitBiases()
    {
        field.Sum().Read(priorSizes);
        for (int cluster = 0; cluster < clusters; cluster++)
        {
            hostBiases[cluster] += MathF.Log((hostSums[cluster][dimensions] + 0.1f) / (priorSizes[cluster] + 0.1f));
        }
    }

    /// <summary>A bounded Newton step on the pseudo-likelihood.</summary>
    private double NextCoupling() =>
        neighbours is null
            ? 0
            : Math.Clamp(coupling + Math.Clamp(totals[1] / (totals[2] + 1e-3), -4, 4), 0, MostCoupling);

    /// <summary>
    /// Returns whether the memberships are still moving. Coupled ones go half way, or neighbours would swap for ever.
    /// </summary>
    private bool Expect(FloatMatrix weights, float[] offsets, double strength)
    {
        discriminant.Write(weights.Values);
        biases.Write(offsets);
        backend.Map(new RowProduct(points, count, hostSums.Columns, discriminant, width, scores));
        if (neighbours is SparseView matrix)
        {
            backend.Map(new SparseProduct(matrix, memberships, width, field.Terms));
        }

        backend.Run(
            new SoftAssign(
                count,
                clusters,
                scores,
                field.Terms,
                biases,
                (float)strength,
                strength == 0 ? 1 : 0.5f,
                memberships,
                terms.Terms
            )
        );
        terms.Sum().Read(totals);
        return totals[3] > Settled * count;
    }
}
