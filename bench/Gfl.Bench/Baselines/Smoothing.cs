using Gfl.Admm.Numerics;

namespace Gfl.Bench;

/// <summary>
/// Three rounds of neighbour averaging on the principal components, then k-means or a mixture with one shared
/// covariance.
/// </summary>
internal static class Smoothing
{
    public static int[] ThenKMeans(Problem problem) => problem.KMeans(Smooth(problem)).Labels;

    public static int[] ThenMixture(Problem problem)
    {
        FloatMatrix points = Smooth(problem);
        var batch = new ClusteringBatch([points], problem.K);
        var unscaled = new PointSpace(Source: 0, [.. Enumerable.Repeat(1f, points.Columns)], ByDirection: false);
        batch.Add(unscaled, problem.KMeans(points).Labels);
        return batch.Run(problem.Backend, kMeansSteps: 0, mixtureSteps: 100)[0];
    }

    private static FloatMatrix Smooth(Problem problem) =>
        GraphOperators.Averaged(problem.Backend, problem.Graph, problem.PrincipalComponents(), rounds: 3);
}
