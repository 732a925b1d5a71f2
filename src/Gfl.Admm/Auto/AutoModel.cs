using Gfl.Admm.Clusters;
using Gfl.Admm.Features;
using Gfl.Admm.Numerics;
using Gfl.Admm.Sharding;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Auto;

/// <summary>The priors of a set of nodes, and how the solver ended.</summary>
/// <param name="Mu">[node][latent dimension].</param>
/// <param name="Converged">Whether the residuals met the tolerance.</param>
/// <param name="History">The residuals of each sweep.</param>
internal sealed record SolvedPriors(FloatMatrix Mu, bool Converged, Residuals[] History)
{
    /// <summary>Labels the sets of nodes whose priors are fused into one, if that was asked for.</summary>
    public int[]? FusedGroups { get; init; }
}

/// <summary>
/// What the auto preset has learned before it clusters. With it, the priors of any nodes can be found.
/// </summary>
/// <param name="Linear">The warm start, which also gives the metric.</param>
/// <param name="Nonlinear">The trained decoder, if it was kept.</param>
/// <param name="Lambda">The penalty.</param>
/// <param name="LeadingCount">How many principal components the Potts model uses.</param>
internal sealed record AutoModel(LinearDecoder Linear, NonlinearDecoder? Nonlinear, double Lambda, int LeadingCount)
{
    private const int ImputationRounds = 8;
    private const int SamplingRounds = 8;

    /// <summary>Missing values are integrated out by EM, which leaves their expectations in the features.</summary>
    public SolvedPriors Infer(
        Backend backend,
        Graph graph,
        NodeFeatures features,
        AutoSettings settings,
        Shards shards,
        bool findFusedGroups = false
    )
    {
        using var arena = new Arena(backend);
        var solver = new PriorSolver(arena, graph, Linear.Latent, settings);

        // Without any penalty, nothing would reach a node that has no attributes.
        Penalty penalty = settings.Penalty(Lambda == 0 && features.Observed.Contains(0) ? 0.05 : Lambda, Linear.Latent);
        bool converged;
        for (int round = 0; ; round++)
        {
            FloatMatrix coordinates = backend.Times(features.Values, Linear.Encoder);
            solver.SetEvidence(coordinates, features.Observed, Linear.Reliabilities);
            converged = solver.Solve(penalty, settings.Iterations);
            if (!features.HasGaps || round == ImputationRounds)
            {
                break;
            }

            features.Impute(
                backend.Times(
                    Linear.PosteriorMeans(coordinates, features.Observed, solver.DownloadMu()),
                    Linear.Loadings
                )
            );
        }

        if (Nonlinear is not null && features.Observed.Contains(1))
        {
            var admm = new NonlinearAdmm(
                arena,
                solver,
                penalty,
                features.Values,
                features.Observed,
                Nonlinear,
                settings,
                shards
            );
            if (!Enumerable.Range(0, SamplingRounds).All(_ => admm.Round(train: false)))
            {
                throw new FitFailedException(
                    $"the Langevin chains diverged. Lower the step size (now {settings.StepSize})"
                );
            }

            converged = solver.Solve(penalty, settings.Iterations);
        }

        FloatMatrix mu = solver.DownloadMu();
        bool[]? fused = findFusedGroups ? solver.ReadFusedEdges() : null;
        return new(mu, converged, [.. solver.History])
        {
            FusedGroups = fused is null ? null : graph.ConnectedGroups(edge => fused[edge]),
        };
    }

    /// <summary>The priors as they are clustered.</summary>
    public FloatMatrix InMetric(Backend backend, FloatMatrix mu, bool unitRows)
    {
        FloatMatrix priors = backend.Times(mu, Metric(unitRows));
        if (unitRows)
        {
            priors.NormaliseRows();
        }

        return priors;
    }

    /// <summary>See <see cref="ClusterSpaces"/>.</summary>
    public (FloatMatrix Coordinates, FloatMatrix Leading) OwnEvidence(Backend backend, NodeFeatures features) =>
        (
            backend.Times(features.Values, Linear.Encoder * Metric(features.Projection.UnitRows)),
            features.Values.WithColumns(LeadingCount)
        );

    /// <summary>
    /// A fit whitens the latent space, so that noise would weigh as much as signal; (W'W)^(1/2) undoes that. Directions
    /// of words take the fourth root, or the few largest topics would decide every angle.
    /// </summary>
    private DoubleMatrix Metric(bool unitRows) =>
        DoubleMatrix.Of(Linear.Latent, Linear.Latent, (row, k) =>
            row == k ? Math.Pow(Linear.Gain(k) / Linear.Gain(0), unitRows ? 0.5 : 1) : 0
        );
}
