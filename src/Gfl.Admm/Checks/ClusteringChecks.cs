using Gfl.Admm.Clusters;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;
using static Gfl.Admm.Checks.CheckCase;
using static Gfl.Admm.Checks.GraphChecks;

namespace Gfl.Admm.Checks;

/// <summary>The clustering kernels, against their definitions.</summary>
internal static class ClusteringChecks
{
    private const int Clusters = 3;

    public static IEnumerable<Comparison> KMeansStep(CheckCase test)
    {
        int count = (test.Shape.Nodes * test.Shape.Samples) + 5,
            latent = test.Shape.Latent;
        double[][] points = test.Normal(count, latent),
            centres = points[..Clusters];
        Partition actual = new KMeans(test.Arena, new(Floats(Flat(points)), latent)).Improve(
            new(Floats(Flat(centres)), latent),
            steps: 1
        );

        int[] labels = Times(count, point =>
            Enumerable.Range(0, Clusters).MinBy(cluster => Distance(points[point], centres[cluster]))
        );
        yield return Comparison.Of(
            "k-means labels",
            labels.Select(label => (double)label),
            actual.Labels.Select(label => (double)label)
        );
        yield return Comparison.Of(
            "k-means inertia",
            [points.Select((point, index) => Math.Pow(Distance(point, centres[labels[index]]), 2)).Sum()],
            [actual.Inertia]
        );
        yield return Comparison.Of(
            "k-means centres",
            Flat(
                Times(Clusters, cluster =>
                    Times(latent, k => points.Where((_, point) => labels[point] == cluster).Average(point => point[k]))
                )
            ),
            actual.Centres.Values
        );
    }

    public static IEnumerable<Comparison> SoftAssignment(CheckCase test)
    {
        const double Coupling = 1.5;
        int count = test.Shape.Nodes * test.Shape.Samples,
            clusters = test.Shape.Latent + 1,
            width = SoftAssign.WidthFor(clusters);
        double[][] scores = test.Normal(count, clusters, scale: 3),
            field = test.Normal(count, clusters),
            before = test.Normal(count, clusters, scale: 0.1);
        double[] biases = test.Normal(1, clusters)[0];
        DeviceArray<float> priors = test.Upload(field, width),
            memberships = test.Upload(before, width),
            terms = test.Arena.Allocate<float>(4 * count);
        test.Backend.Run(
            new SoftAssign(
                count,
                clusters,
                test.Upload(scores, width),
                priors,
                test.Upload([biases], width),
                (float)Coupling,
                0.25f,
                memberships,
                terms
            )
        );

        static double[] Normalised(double[] weights) => Array.ConvertAll(weights, weight => weight / weights.Sum());
        double[][] prior = Times(count, point =>
            Normalised(Times(clusters, k => Math.Exp(biases[k] + (Coupling * field[point][k]))))
        );
        double[][] joint = Times(count, point => Times(clusters, k => prior[point][k] * Math.Exp(scores[point][k]))),
            posterior = Array.ConvertAll(joint, Normalised);
        double Mean(double[][] weights, int point, int power) =>
            weights[point].Zip(field[point], (weight, pull) => weight * Math.Pow(pull, power)).Sum();
        yield return Comparison.Of(
            "memberships",
            Padded(
                Times(count, point => Times(clusters, k => (0.75 * before[point][k]) + (0.25 * posterior[point][k]))),
                width
            ),
            memberships.ToArray()
        );
        yield return Comparison.Of("Potts priors", Padded(prior, width), priors.ToArray());
        yield return Comparison.Of(
            "mixture likelihood terms",
            Flat(
                Times<double[]>(count, point =>
                    [
                        Math.Log(joint[point].Sum()),
                        Mean(posterior, point, 1) - Mean(prior, point, 1),
                        Mean(prior, point, 2) - Math.Pow(Mean(prior, point, 1), 2),
                        Math.Pow(Distance(posterior[point], before[point]), 2),
                    ]
                )
            ),
            terms.ToArray()
        );
    }

    /// <summary>Three shifted clouds, and a first point that is a cluster of its own.</summary>
    public static IEnumerable<Comparison> SilhouetteScore(CheckCase test)
    {
        int count = (3 * test.Shape.Nodes) + test.Shape.Samples + 8;
        int[] labels = Times(count, point => point == 0 ? Clusters + 1 : point % Clusters);
        double[][] points =
        [
            .. test.Normal(count, test.Shape.Latent)
                .Select(
                    (point, index) => Array.ConvertAll(point, value => (double)(float)(value + (3 * labels[index])))
                ),
        ];
        double Width(int point)
        {
            var means = Enumerable
                .Range(0, count)
                .Where(other => other != point)
                .GroupBy(other => labels[other])
                .ToDictionary(
                    group => group.Key,
                    group => group.Average(other => Distance(points[point], points[other]))
                );
            return means.Remove(labels[point], out double inside)
                ? (means.Values.Min() - inside) / Math.Max(inside, means.Values.Min())
                : 0;
        }

        yield return Comparison.Of(
            "silhouette",
            [Times(count, Width).Average()],
            [Silhouette.Score(test.Backend, new(Floats(Flat(points)), test.Shape.Latent), labels, Seed)]
        );
    }
}
