using Gfl.Admm.Numerics;
using Gfl.Admm.Sharding;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Auto;

/// <summary>
/// Trains the ReLU decoder from its linear start, for as long as held-out nodes are predicted better.
/// </summary>
internal static class DecoderTraining
{
    private const int RoundsPerCheck = 4;
    private const int MostChecks = 8;

    /// <summary>
    /// The share of the held-out error that training must remove. A smaller gain, however certain, does not pay for the
    /// sampling noise in the priors.
    /// </summary>
    private const double LeastGain = 0.1;

    /// <summary>Null unless the trained decoder clearly beats the linear one.</summary>
    public static NonlinearDecoder? Run(
        Backend backend,
        Graph graph,
        FloatMatrix features,
        float[] observed,
        LinearDecoder linear,
        Penalty penalty,
        AutoSettings settings,
        Shards shards,
        List<string> warnings
    )
    {
        int[] heldOut = LambdaPath.HeldOut(observed, settings).FirstOrDefault([]);
        float[] training = LambdaPath.Without(observed, heldOut);
        var start = NonlinearDecoder.From(linear, settings);
        if (!training.Contains(1))
        {
            return null;
        }

        using var arena = new Arena(backend);
        var solver = new PriorSolver(arena, graph, linear.Latent, settings);
        solver.SetEvidence(backend.Times(features, linear.Encoder), training, linear.Reliabilities);
        solver.Solve(penalty, settings.Iterations);
        double[] Scores(FloatMatrix predicted) => Score(backend, linear, features.Select(heldOut), predicted);
        double[] baseline = Scores(backend.Times(solver.DownloadMu().Select(heldOut), linear.Loadings));

        var admm = new NonlinearAdmm(arena, solver, penalty, features, training, start, settings, shards);
        (NonlinearDecoder? best, double[] bestScores) = (null, baseline);
        bool gated = settings.Uses(Ablation.NonlinearGate);
        for (int check = 0; check < MostChecks; check++)
        {
            if (!Enumerable.Range(0, RoundsPerCheck).All(_ => admm.Round(train: true)))
            {
                warnings.Add(
                    $"The Langevin chains diverged, so the decoder's training was cut short. Lower the "
                        + $"step size (now {settings.StepSize})."
                );
                break;
            }

            NonlinearDecoder trained = start with
            {
                Weights = admm.Decoder.Download(),
                Noise = 1 / admm.Decoder.Precision,
            };
            double[] scores = Scores(trained.Predict(backend, solver.DownloadMu().Select(heldOut)));
            if (gated && !(scores.Sum() > bestScores.Sum()))
            {
                break;
            }

            (best, bestScores) = (trained, scores);
        }

        return !gated || IsClearlyBetter(bestScores, baseline) ? best : null;
    }

    /// <summary>By three standard errors of the paired differences, and by enough to matter.</summary>
    private static bool IsClearlyBetter(double[] scores, double[] baseline)
    {
        Moments gains = default;
        for (int node = 0; node < scores.Length; node++)
        {
            gains.Add(scores[node] - baseline[node]);
        }

        return gains.Count >= 10
            && gains.Mean > 3 * gains.Deviation / Math.Sqrt(gains.Count)
            && gains.Mean > -LeastGain * baseline.Average();
    }

    /// <summary>
    /// Each node's log-density around a prediction, with the linear model's covariance and up to a constant.
    /// </summary>
    private static double[] Score(Backend backend, LinearDecoder linear, FloatMatrix features, FloatMatrix predicted)
    {
        var errors = new FloatMatrix(
            [.. features.Values.Zip(predicted.Values, (value, prediction) => value - prediction)],
            features.Columns
        );
        FloatMatrix alongAxes = backend.Times(errors, linear.Axes);
        float[] lengths = errors.NormaliseRows();
        return
        [
            .. lengths.Select(
                (length, node) =>
                    -0.5
                    * (
                        (length * length / linear.Noise)
                        + linear
                            .Variances.Select(
                                (variance, k) => Math.Pow(alongAxes[node][k], 2) * ((1 / variance) - (1 / linear.Noise))
                            )
                            .Sum()
                    )
            ),
        ];
    }
}
