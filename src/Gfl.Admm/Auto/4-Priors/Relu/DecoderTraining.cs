namespace Gfl.Admm.Auto;

/// <summary>Trains the ReLU decoder from its linear start, for as long as hidden nodes are predicted better.</summary>
internal sealed class DecoderTraining(
    Backend backend,
    Graph graph,
    ChainNodes nodes,
    AutoModel model,
    AutoSettings settings
)
{
    /// <summary>A check costs about as much as a round.</summary>
    private const int RoundsPerCheck = 4;
    private const int MaxChecks = 8;

    /// <summary>
    /// The share of the error on hidden nodes that training must remove. A smaller gain, however certain, does not pay
    /// for the sampling noise in the priors.
    /// </summary>
    private const double MinGain = 0.1;

    /// <summary>In standard errors. The best of several checks has a higher bar to clear than one test.</summary>
    private const double MinSignificance = 3;

    /// <summary>A standard error from fewer nodes means nothing.</summary>
    private const int MinHidden = 10;

    private readonly LinearDecoder linear = model.Linear;

    /// <summary>The decoder to use in place of the linear one, if any.</summary>
    public NonlinearDecoder? Run(List<Notice> notices)
    {
        bool forced = settings.Decoder == DecoderKind.Relu;
        if (!forced && !IsPromising())
        {
            return null;
        }

        NodeEvidence evidence = linear.Evidence(backend, nodes.Features, nodes.Observed);
        int[] hidden = evidence.Folds(settings.Holdout, settings.Seed).First();
        NodeEvidence training = evidence.Hiding(hidden);
        var start = NonlinearDecoder.From(linear, settings);
        if (!training.Observed.Contains(1))
        {
            return forced ? start : null;
        }

        using var arena = new Arena(backend);
        var solver = new PriorSolver(
            arena,
            GraphRoutes.Upload(arena, NodeOrder.On(arena.Backend, graph)),
            linear.Latent
        );
        Penalty penalty = settings.Penalty(model.Lambda, linear.Latent);
        solver.SetEvidence(training);
        solver.Solve(penalty, settings.Iterations);
        ScoredDecoder first = Score(start, solver, hidden);

        var admm = new NonlinearAdmm(arena, solver, nodes with { Observed = training.Observed }, start, settings);
        ScoredDecoder best = first;
        for (int check = 0; check < MaxChecks; check++)
        {
            if (!admm.Train(penalty, RoundsPerCheck))
            {
                notices.Add(
                    Notice.Warning(
                        "chains-diverged",
                        "The Langevin chains diverged, so the decoder's training was cut short. "
                            + $"Lower the step size (now {settings.StepSize})."
                    )
                );
                break;
            }

            NonlinearDecoder trained = start with
            {
                Weights = admm.Decoder.Download(),
                Noise = 1 / admm.Decoder.Precision,
            };
            ScoredDecoder next = Score(trained, solver, hidden);
            bool improved = next.Errors.Sum() < best.Errors.Sum();
            if (!improved)
            {
                break;
            }

            best = next;
        }

        return forced || IsClearlyBetter(best, first) ? best.Decoder : null;
    }

    private static bool IsClearlyBetter(ScoredDecoder candidate, ScoredDecoder baseline)
    {
        Moments gains = default;
        foreach ((double error, double before) in candidate.Errors.Zip(baseline.Errors))
        {
            gains.Add(before - error);
        }

        bool certain = gains.IsPositiveBy(MinSignificance);
        bool matters = gains.Mean > MinGain * baseline.Errors.Average();
        return gains.Count >= MinHidden && certain && matters;
    }

    private bool IsPromising()
    {
        bool mayTry = settings.Decoder == DecoderKind.Auto && model.Lambda > 0;
        return mayTry && NonlinearityTest.ShareOfError(backend, graph, nodes.Features, linear, settings.Seed) > MinGain;
    }

    /// <summary>Each hidden node's squared distance from its prediction, under the linear model's covariance.</summary>
    private ScoredDecoder Score(NonlinearDecoder decoder, PriorSolver solver, int[] hidden)
    {
        FloatMatrix residuals = nodes.Features.Select(hidden);
        residuals.AddScaled(-1, decoder.Predict(backend, solver.DownloadMu().Select(hidden)));
        FloatMatrix alongAxes = backend.Times(residuals, linear.Axes);
        float[] lengths = residuals.NormaliseRows();

        double[] errors = new double[hidden.Length];
        for (int node = 0; node < errors.Length; node++)
        {
            errors[node] = lengths[node] * lengths[node] / linear.Noise;
            for (int k = 0; k < linear.Latent; k++)
            {
                double extraPrecision = (1 / linear.Variances[k]) - (1 / linear.Noise);
                errors[node] += extraPrecision * alongAxes[node][k] * alongAxes[node][k];
            }
        }

        return new ScoredDecoder(decoder, errors);
    }

    private sealed record ScoredDecoder(NonlinearDecoder Decoder, double[] Errors);
}
