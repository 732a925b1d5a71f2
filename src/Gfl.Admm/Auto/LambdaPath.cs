using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Auto;

/// <summary>
/// Chooses lambda by the likelihood of nodes that are left out of the fit, along a warm-started path.
/// </summary>
internal static class LambdaPath
{
    private const int Folds = 5;
    private const int MostSweeps = 40;

    /// <summary>
    /// The held-out log-likelihood that may be given up for a stronger penalty, for each node and dimension.
    /// </summary>
    private const double Allowance = 0.02;

    private const double Tolerance = 2 * PriorSolver.Tolerance;

    /// <summary>
    /// The nodes that each fold holds out. Folds do not overlap, so a large share makes fewer of them.
    /// </summary>
    public static IEnumerable<int[]> HeldOut(float[] observed, AutoSettings settings)
    {
        int[] order =
        [
            .. new RandomStream(settings.Seed, RandomUse.Holdout)
                .Permutation(observed.Length)
                .Where(node => observed[node] > 0),
        ];
        int count = Math.Max(1, (int)Math.Round(settings.Holdout * order.Length));
        return order.Chunk(count).Take(Folds).Select(fold => fold.Order().ToArray());
    }

    public static float[] Without(float[] observed, int[] heldOut)
    {
        float[] training = [.. observed];
        Array.ForEach(heldOut, node => training[node] = 0);
        return training;
    }

    public static (double Lambda, LambdaScore[] Scores) Choose(
        Backend backend,
        Graph graph,
        FloatMatrix coordinates,
        float[] observed,
        LinearDecoder decoder,
        AutoSettings settings
    )
    {
        double[] lambdas = settings.Lambdas;
        float[] reliabilities = decoder.Reliabilities;
        List<double>[] likelihoods = [.. lambdas.Select(_ => new List<double>())];
        foreach (int[] heldOut in HeldOut(observed, settings))
        {
            // A solver of its own, or the last fold's priors would leak the held-out nodes.
            using var arena = new Arena(backend);
            var solver = new PriorSolver(arena, graph, decoder.Latent, settings);
            solver.SetEvidence(coordinates, Without(observed, heldOut), reliabilities);

            // A strong penalty fills in the held-out nodes fastest, so the path runs downwards.
            for (int step = lambdas.Length - 1; step >= 0; step--)
            {
                solver.Solve(settings.Penalty(lambdas[step], decoder.Latent), MostSweeps, Tolerance);
                FloatMatrix mu = solver.DownloadMu();
                likelihoods[step]
                    .AddRange(heldOut.Select(node => LogDensity(coordinates[node], mu[node], reliabilities)));
            }
        }

        // Clustering gains from more smoothing than prediction does, so take the strongest penalty that is nearly as
        // good.
        List<double> best = likelihoods.MaxBy(scores => scores.Sum())!;
        int chosen = Array.FindLastIndex(likelihoods, scores =>
            best.Average() - scores.Average() <= Allowance * decoder.Latent
        );
        return (
            lambdas[chosen],
            [.. lambdas.Select((lambda, step) => new LambdaScore(lambda, likelihoods[step].Sum()))]
        );
    }

    /// <summary>Up to a constant that no lambda changes.</summary>
    private static double LogDensity(ReadOnlySpan<float> coordinates, ReadOnlySpan<float> mu, float[] reliabilities)
    {
        double sum = 0;
        for (int k = 0; k < reliabilities.Length; k++)
        {
            sum -= reliabilities[k] * (coordinates[k] - mu[k]) * (coordinates[k] - mu[k]) / 2;
        }

        return sum;
    }
}
