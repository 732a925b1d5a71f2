using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;

namespace Gfl.Bench;

/// <summary>Three rounds of neighbour averaging on the principal components, then k-means or a mixture with one shared covariance.</summary>
internal static class Smoothing
{
    public static int[] ThenKMeans(Problem problem) => problem.KMeans(Smooth(problem)).Labels;

    public static int[] ThenMixture(Problem problem)
    {
        FloatMatrix points = Smooth(problem);
        using var arena = new Arena(problem.Backend);
        var mixture = new Admm.Clusters.Mixture(arena, points, problem.K);
        mixture.Start(problem.KMeans(points).Labels);
        mixture.Fit(mostSteps: 100);
        return mixture.Memberships.ArgMax();
    }

    private static FloatMatrix Smooth(Problem problem)
    {
        SparseMatrix average = GraphOperators.Averaging(problem.Graph);
        return Enumerable
            .Range(0, 3)
            .Aggregate(problem.PrincipalComponents(), (points, _) => problem.Backend.Times(average, points));
    }
}
