using Gfl.Kernels.Clustering;
using Gfl.Kernels.Randomness;
using MathNet.Numerics.LinearAlgebra;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>Whole clusterings, against k-means and EM written out in double precision.</summary>
internal static class ClusteringRunChecks
{
    private const int Clusters = 5;
    private const int Steps = 2;

    /// <summary>
    /// One run from random centres on directions, and one from labels on another table's first dimensions.
    /// </summary>
    public static IEnumerable<Comparison> Runs(CheckCase test)
    {
        int count = (3 * test.Shape.Nodes) + test.Shape.Samples + 40;
        int dimensions = test.Shape.Latent + 2;
        double[][][] tables = Times(2, _ => test.Normal(count, dimensions));
        float[] scales = Times(dimensions, _ => 0.5f + (test.Below(8) / 4f));
        int[] given = Times(count, point => point % Clusters);

        var batch = new ClusteringBatch([.. tables.Select(ToMatrix)], Clusters);
        batch.Add(new PointSpace(Source: 0, scales, ByDirection: true), Seed, start: 0);
        batch.Add(new PointSpace(Source: 1, scales[..^1], ByDirection: false), given);
        int[][] ofKMeans = batch.Run(test.Backend, Steps, mixtureSteps: 0);
        int[][] ofMixtures = batch.Run(test.Backend, Steps, Steps);

        Vector<double>[] directions = [.. Scaled(tables[0], scales).Select(point => point.Normalize(2))];
        int[] nearest = KMeans(directions, start: 0, Steps);
        int[] likeliest = [.. Mixture(directions, nearest), .. Mixture(Scaled(tables[1], scales[..^1]), given)];
        return
        [
            Comparison.Of("batched k-means", Doubles(nearest), Doubles(ofKMeans[0])),
            Comparison.Of("batched mixtures", Doubles(likeliest), Doubles([.. ofMixtures[0], .. ofMixtures[1]])),
        ];
    }

    /// <summary>The better of two runs, with more clouds than clusters, so that the centres have to move.</summary>
    public static IEnumerable<Comparison> KMeansRuns(CheckCase test)
    {
        const int Clouds = 11;
        const int MoreSteps = 6;
        double[][] clouds = test.Normal(Clouds, test.Shape.Latent);
        double[][] noise = test.Normal((test.Shape.Nodes * test.Shape.Samples * 5) + 40, test.Shape.Latent, scale: 0.1);
        double[][] rows = Tabulate(noise.Length, test.Shape.Latent, (row, k) =>
            (float)(clouds[row % Clouds][k] + noise[row][k])
        );
        int[] labels = Numerics.KMeans.Cluster(test.Backend, ToMatrix(rows), Clusters, starts: 2, Seed, MoreSteps);

        Vector<double>[] points = Array.ConvertAll(rows, CreateVector.DenseOfArray);
        double least = Times(2, start => Inertia(points, KMeans(points, start, MoreSteps))).Min();
        return [Comparison.Of("k-means inertia", [least], [Inertia(points, labels)])];
    }

    private static double Inertia(Vector<double>[] points, int[] labels)
    {
        Vector<double>[] means = Times(Clusters, cluster => Mean(points, OneHot(labels), cluster, minSize: 0));
        return points.Zip(labels, (point, label) => SquaredDistance(point, means[label])).Sum();
    }

    private static Vector<double>[] Scaled(double[][] points, float[] scales) =>
        Array.ConvertAll(points, point => CreateVector.Dense(scales.Length, k => point[k] * scales[k]));

    private static int[] KMeans(Vector<double>[] points, int start, int steps)
    {
        Vector<double>[] centres = DrawCentres(points, start);
        int[] labels = [];
        for (int step = 0; step < steps; step++)
        {
            labels = Array.ConvertAll(points, point => Best(cluster => -SquaredDistance(point, centres[cluster])));
            centres = Times(Clusters, cluster => Mean(points, OneHot(labels), cluster, minSize: 0));
        }

        return labels;
    }

    private static Vector<double>[] DrawCentres(Vector<double>[] points, int start)
    {
        var random = new RandomStream(Seed, RandomUse.Centres, start);
        List<Vector<double>> centres = [points[(int)(random.NextUniform() * points.Length)]];
        while (centres.Count < Clusters)
        {
            double[] odds = Array.ConvertAll(points, point => centres.Min(centre => SquaredDistance(point, centre)));
            double target = random.NextUniform() * odds.Sum();
            centres.Add(points[Enumerable.Range(0, points.Length).First(last => odds[..(last + 1)].Sum() > target)]);
        }

        return [.. centres];
    }

    private static int[] Mixture(Vector<double>[] points, int[] start)
    {
        double[][] memberships = OneHot(start);
        for (int step = 0; step < Steps; step++)
        {
            memberships = NextMemberships(points, memberships);
        }

        return Array.ConvertAll(memberships, row => Best(cluster => row[cluster]));
    }

    private static double[][] NextMemberships(Vector<double>[] points, double[][] memberships)
    {
        double[] sizes = Times(Clusters, cluster => memberships.Sum(row => row[cluster]));
        Vector<double>[] means = Times(Clusters, cluster => Mean(points, memberships, cluster, TiedRules.MinSize));
        Matrix<double> precision = Covariance(points, means, sizes).Inverse();

        double Odds(Vector<double> point, int cluster)
        {
            Vector<double> gap = point - means[cluster];
            return (sizes[cluster] + TiedRules.MinShareSize) * Math.Exp(-(gap * precision * gap) / 2);
        }

        return Normalised(Tabulate(points.Length, Clusters, (point, cluster) => Odds(points[point], cluster)));
    }

    private static Matrix<double> Covariance(Vector<double>[] points, Vector<double>[] means, double[] sizes)
    {
        Matrix<double> rows = CreateMatrix.DenseOfRowVectors(points);
        Matrix<double> total = rows.TransposeThisAndMultiply(rows) / points.Length;
        Matrix<double> within = total;
        foreach ((Vector<double> mean, double size) in means.Zip(sizes))
        {
            within -= (size + TiedRules.MinSize) / points.Length * mean.OuterProduct(mean);
        }

        double ridge = TiedRules.Ridge((float)within.Trace(), (float)total.Trace(), rows.ColumnCount, points.Length);
        return within + (ridge * CreateMatrix.DenseIdentity<double>(rows.ColumnCount));
    }

    private static Vector<double> Mean(Vector<double>[] points, double[][] memberships, int cluster, double minSize)
    {
        Vector<double> weights = CreateVector.Dense(points.Length, point => memberships[point][cluster]);
        return weights * CreateMatrix.DenseOfRowVectors(points) / (weights.Sum() + minSize);
    }

    private static double[][] OneHot(int[] labels) =>
        Tabulate(labels.Length, Clusters, (point, cluster) => labels[point] == cluster ? 1 : 0);

    private static double SquaredDistance(Vector<double> a, Vector<double> b) => (a - b) * (a - b);

    private static int Best(Func<int, double> score) => Enumerable.Range(0, Clusters).MaxBy(score);
}
