using Gfl.Kernels.Clustering;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>The likelihoods that score a clustering, against their definition, under random models.</summary>
internal static class LikelihoodChecks
{
    private const int Clusters = 5;
    private const int Clusterings = 2;
    private const int Steps = 2;

    public static IEnumerable<Comparison> Likelihoods(CheckCase test)
    {
        int count = (3 * test.Shape.Nodes) + test.Shape.Samples + 8;
        int dimensions = test.Shape.Latent;
        double[][] own = test.Normal(count, dimensions);
        double[][] fromOthers = test.Normal(count, dimensions);
        double scale = 1 / Math.Sqrt(dimensions);
        int modelRows = ClusteringLikelihoods.ModelRows(dimensions);
        double[][][] models = Times(Clusterings, _ => test.Normal(modelRows, Clusters, scale));

        List<double> expected = [];
        foreach (double[][] model in models)
        {
            double[][] scores = Scores(own, model[..(dimensions + 1)]);
            double[][] predictions = Scores(fromOthers, model[(dimensions + 1)..^1]);
            expected.Add(Fit(scores, predictions, biases: new double[Clusters], coupling: 1));
            expected.Add(Fit(scores, predictions, biases: model[^1], coupling: 0));
        }

        return [Comparison.Of("hidden likelihoods", expected, Run(test, own, fromOthers, models))];
    }

    private static float[] Run(CheckCase test, double[][] own, double[][] fromOthers, double[][][] models)
    {
        Arena arena = test.Arena;
        PointColumns columns = DevicePoints.Upload(arena, ToMatrix(own));
        DeviceArray<float> likelihoods = arena.Allocate<float>(2 * Clusterings);
        test.Backend.Host.RunTasks(
            new ClusteringLikelihoods(
                columns,
                DevicePoints.Upload(arena, ToMatrix(fromOthers)),
                DevicePoints.UploadPresence(arena, own.Length),
                arena.Upload<int>(Times(Clusterings, _ => Clusters)),
                Clusters,
                Clusterings,
                test.Upload(models.SelectMany(rows => rows), Discriminant.WidthFor(Clusters)),
                CouplingSteps: Steps,
                ShareSteps: Steps,
                likelihoods,
                TaskWorkspaces.Allocate(arena, Clusterings, LabelPriorSpace.Length(columns.Pitch, Clusters))
            )
        );
        return likelihoods.ToArray();
    }

    /// <summary>The model's rows are a slope for each dimension, and then the intercept.</summary>
    private static double[][] Scores(double[][] points, double[][] model) =>
        Tabulate(points.Length, Clusters, (point, cluster) =>
            points[point].Append(1).Select((value, row) => value * model[row][cluster]).Sum()
        );

    /// <summary>The log-likelihood at the last step of the prior's fit.</summary>
    private static double Fit(double[][] scores, double[][] predictions, double[] biases, double coupling)
    {
        var prior = new ReferenceLabelPrior(scores, predictions, biases, coupling);
        for (int step = 1; step < Steps; step++)
        {
            prior = new ReferenceLabelPrior(scores, predictions, prior.NextBiases(), prior.NextCoupling());
        }

        return prior.LogLikelihood;
    }
}
