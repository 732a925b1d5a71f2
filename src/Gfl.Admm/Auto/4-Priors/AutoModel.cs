using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>
/// What the auto preset has learned before it clusters. With it, the priors of any nodes can be found.
/// </summary>
/// <param name="Linear">The linear decoder, which also gives the metric.</param>
/// <param name="Nonlinear">The ReLU decoder, if it was kept.</param>
internal sealed record AutoModel(LinearDecoder Linear, NonlinearDecoder? Nonlinear, double Lambda)
{
    // Both settle well within this many rounds.
    private const int ImputationRounds = 8;
    private const int SamplingRounds = 8;

    /// <summary>Without any penalty, nothing would reach a node that has no attributes.</summary>
    private const double LambdaToFillGaps = 0.05;

    /// <summary>What <see cref="Infer"/> needs of these nodes.</summary>
    public NodeInput InputOf(Backend backend, NodeFeatures features)
    {
        bool areNeeded = features.HasGaps || Nonlinear is not null;
        return new NodeInput(Linear.Evidence(backend, features.Values, features.Observed), areNeeded ? features : null);
    }

    /// <summary>Missing values are integrated out by EM, which leaves their expectations in the features.</summary>
    public SolvedPriors Infer(Backend backend, NodeOrder order, NodeInput input, AutoSettings settings, Shards shards)
    {
        (NodeEvidence evidence, NodeFeatures? features) = input;
        using var arena = new Arena(backend);
        var solver = new PriorSolver(arena, GraphRoutes.Upload(arena, order), Linear.Latent);
        bool fillsGaps = Lambda == 0 && evidence.Observed.Contains(0);
        Penalty penalty = settings.Penalty(fillsGaps ? LambdaToFillGaps : Lambda, Linear.Latent);

        solver.SetEvidence(evidence);
        bool converged = solver.Solve(penalty, settings.Iterations);
        for (int round = 0; round < ImputationRounds && features is { HasGaps: true }; round++)
        {
            features.Impute(backend.Times(Linear.PosteriorMeans(evidence, solver.DownloadMu()), Linear.Loadings));
            evidence = Linear.Evidence(backend, features.Values, features.Observed);
            solver.SetEvidence(evidence);
            converged = solver.Solve(penalty, settings.Iterations);
        }

        FloatMatrix coordinates = evidence.Coordinates;
        if (Nonlinear is not null && evidence.Observed.Contains(1))
        {
            var nodes = new ChainNodes(features!.Values, features.Observed, shards);
            var admm = new NonlinearAdmm(arena, solver, nodes, Nonlinear, settings);
            if (!admm.Sample(penalty, SamplingRounds))
            {
                throw new FitFailedException(
                    $"the Langevin chains diverged. Lower the step size (now {settings.StepSize})"
                );
            }

            converged = solver.Solve(penalty, settings.Iterations);
            coordinates = solver.DownloadTargets();
        }

        int[] fusedGroups = settings.Lambdas is [> 0] ? solver.FusedGroups() : [];
        return new SolvedPriors(
            solver.DownloadMu(),
            coordinates,
            evidence.Observed,
            converged,
            [.. solver.History],
            fusedGroups
        );
    }
}

/// <summary>What the priors of a set of nodes are found from.</summary>
/// <param name="Features">Null if the evidence says it all, which frees the largest table of a fit.</param>
internal sealed record NodeInput(NodeEvidence Evidence, NodeFeatures? Features);

/// <summary>The priors of a set of nodes, and how the solver ended.</summary>
/// <param name="Mu">[node][latent dimension].</param>
/// <param name="Coordinates">What each node's own attributes say, in the same space.</param>
/// <param name="FusedGroups">
/// Empty, or under a lambda that the user set, the sets of nodes that share one prior.
/// </param>
internal sealed record SolvedPriors(
    FloatMatrix Mu,
    FloatMatrix Coordinates,
    float[] Observed,
    bool Converged,
    Residuals[] History,
    int[] FusedGroups
);
