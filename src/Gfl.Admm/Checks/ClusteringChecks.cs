using Gfl.Admm.Paper;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>The kernels of k-means and the silhouette, against their definitions.</summary>
internal static class ClusteringChecks
{
    private const int Clusters = 3;

    /// <summary>One step of Lloyd's algorithm, with the first points as centres.</summary>
    public static IEnumerable<Comparison> KMeansStep(CheckCase test)
    {
        int count = (test.Shape.Nodes * test.Shape.Samples) + 5;
        double[][] points = test.Normal(count, test.Shape.Latent);
        double[][] centres = points[..Clusters];

        var kMeans = new KMeans(test.Arena, ToMatrix(points));
        Partition actual = kMeans.Improve(ToMatrix(centres), steps: 1);

        int[] labels = Array.ConvertAll(points, point => Nearest(point, centres));
        double[] squaredDistances = Times(count, point => Math.Pow(Distance(points[point], centres[labels[point]]), 2));
        double[][] movedCentres = Times(Clusters, cluster => Centroid(points, labels, cluster));
        return
        [
            Comparison.Of("k-means labels", Doubles(labels), Doubles(actual.Labels)),
            Comparison.Of("k-means inertia", [squaredDistances.Sum()], [actual.Inertia]),
            Comparison.Of("k-means centres", Flat(movedCentres), actual.Centres.Values),
        ];
    }

    /// <summary>Three shifted clouds, and a first point that is a cluster of its own.</summary>
    public static IEnumerable<Comparison> SilhouetteScore(CheckCase test)
    {
        const int Shift = 3;
        int count = (3 * test.Shape.Nodes) + test.Shape.Samples + 8;
        int[] labels = Times(count, point => point == 0 ? Clusters + 1 : point % Clusters);
        int latent = test.Shape.Latent;
        double[][] noise = test.Normal(count, latent);
        double[][] points = Tabulate(count, latent, (point, k) => (float)(noise[point][k] + (Shift * labels[point])));

        double actual = Silhouette.Score(test.Backend, ToMatrix(points), labels, Seed);

        double[] widths = Times(count, point => SilhouetteWidth(points, labels, point));
        return [Comparison.Of("silhouette", [widths.Average()], [actual])];
    }

    private static int Nearest(double[] point, double[][] centres) =>
        Enumerable.Range(0, centres.Length).MinBy(cluster => Distance(point, centres[cluster]));

    private static double[] Centroid(double[][] points, int[] labels, int cluster)
    {
        double[][] members = [.. points.Where((_, point) => labels[point] == cluster)];
        return Times(points[0].Length, k => members.Average(member => member[k]));
    }

    private static double SilhouetteWidth(double[][] points, int[] labels, int point)
    {
        IEnumerable<int> others = Enumerable.Range(0, points.Length).Where(other => other != point);
        Dictionary<int, double> meanDistances = [];
        foreach (IGrouping<int, int> cluster in others.GroupBy(other => labels[other]))
        {
            meanDistances[cluster.Key] = cluster.Average(other => Distance(points[point], points[other]));
        }

        bool hasCompanions = meanDistances.Remove(labels[point], out double inside);
        if (!hasCompanions)
        {
            return 0;
        }

        double outside = meanDistances.Values.Min();
        return (outside - inside) / Math.Max(inside, outside);
    }
}
