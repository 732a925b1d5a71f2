using Gfl.Admm.Paper;
using Gfl.Kernels.Clustering;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>The kernels of k-means and the silhouette, against their definitions.</summary>
internal static class ClusteringChecks
{
    private const int Clusters = 3;

    /// <summary>The nearest of the first points.</summary>
    public static IEnumerable<Comparison> KMeansStep(CheckCase test)
    {
        int count = (test.Shape.Nodes * test.Shape.Samples) + 5;
        double[][] points = test.Normal(count, test.Shape.Latent);
        double[][] centres = points[..Clusters];

        PointColumns columns = DevicePoints.Upload(test.Arena, ToMatrix(points));
        DeviceArray<int> nearest = test.Arena.Allocate<int>(columns.Pitch);
        DeviceArray<float> distances = test.Arena.Allocate<float>(columns.Pitch);
        test.Backend.Map(new NearestCentre(columns, test.Upload([.. Flat(centres)]), Clusters, nearest, distances));

        int[] labels = Array.ConvertAll(points, point => Nearest(point, centres));
        double[] squaredDistances = Times(count, point => Math.Pow(Distance(points[point], centres[labels[point]]), 2));

        return
        [
            Comparison.Of("k-means labels", Doubles(labels), Doubles(nearest.ToArray()[..count])),
            Comparison.Of("k-means distances", squaredDistances, distances.ToArray()[..count]),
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
