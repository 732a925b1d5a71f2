using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>The nodes that the ensemble clusters: those with attributes, and of a large graph only a sample.</summary>
/// <param name="Indices">Their numbers in the whole graph.</param>
internal sealed record SampledNodes(int[] Indices, NodeEmbeddings Nodes)
{
    /// <summary>Every fold costs a solve, so there are at most ten.</summary>
    private const double MinHiddenShare = 0.1;

    public static SampledNodes Of(Backend backend, FittedAuto auto, ClusterSpaces spaces, AutoSettings settings)
    {
        var patches = GraphSample.Covering(backend, spaces.Graph, settings.Seed, spaces.Priors);
        NodeEvidence evidence = auto.Evidence(backend, patches);
        int[] indices = evidence.ObservedNodes;
        if (indices.Length < Math.Max(2, settings.Clusters.Least))
        {
            indices = [.. Enumerable.Range(0, patches.Graph.Nodes)];
        }

        Graph graph = settings.MayUseGraph ? patches.Graph : patches.Graph.WithoutEdges();
        Graph amongSampled = indices.Length == graph.Nodes ? graph : graph.Induced(indices);
        double lambda = auto.Model.Lambda;
        FloatMatrix own = InMetric(evidence.Coordinates);
        bool isFixed = lambda == 0 || settings.Lambdas.Length == 1;
        double[] strengths = isFixed ? [1] : [.. Tuning.LambdaMultiples];
        double hiddenShare = Math.Max(settings.Holdout, MinHiddenShare);
        int[][] folds = lambda > 0 ? evidence.Folds(hiddenShare, settings.Seed) : [];
        Penalty[] penalties = Array.ConvertAll(strengths, strength => PenaltyAt(LambdaAt(strength, lambda)));
        (FloatMatrix[] priors, FloatMatrix hidden) = Solve(
            backend,
            graph,
            evidence,
            penalties,
            folds,
            PenaltyAt(lambda)
        );

        // Even where neighbours are not alike, they may tell a node's cluster.
        FloatMatrix fromOthers =
            lambda > 0 ? InMetric(hidden) : backend.Times(GraphOperators.NeighbourMeans(backend, amongSampled), own);
        var path = new PriorsAtLambda[strengths.Length];
        backend.Host.ParallelFor(path.Length, step => path[step] = AlongAxes(priors[step], strengths[step]));
        var nodes = new NodeEmbeddings(amongSampled, own, fromOthers, path, auto.Projection.UnitRows)
        {
            AreSmoothed = lambda > 0,
        };
        return new SampledNodes(Array.ConvertAll(indices, patches.NodeInWhole), nodes);

        FloatMatrix InMetric(FloatMatrix latent) => backend.Times(latent.Select(indices), auto.Metric);

        Penalty PenaltyAt(double strength) => settings.Penalty(strength, evidence.Latent);

        PriorsAtLambda AlongAxes(FloatMatrix latent, double strength) =>
            PriorsAtLambda.AlongPrincipalAxes(backend, InMetric(latent), getsRandomStarts: strength >= 1);
    }

    private static double LambdaAt(double strength, double lambda) =>
        (strength * lambda) + (Math.Max(0, strength - 1) * Tuning.LambdaOffset);

    /// <summary>
    /// The priors under each penalty, along one warm-started path, and each node's prior from a fit in which
    /// its fold was hidden.
    /// </summary>
    private static (FloatMatrix[] OfPath, FloatMatrix Hidden) Solve(
        Backend backend,
        Graph graph,
        NodeEvidence evidence,
        Penalty[] ofPath,
        int[][] folds,
        Penalty ofFolds
    )
    {
        using var shared = new Arena(backend);
        var routes = GraphRoutes.Upload(shared, NodeOrder.On(backend, graph));
        FloatMatrix[] path = [];
        var hidden = new FloatMatrix(graph.Nodes, evidence.Latent);
        List<Action<Arena>> jobs = [SolvePath];
        foreach (int[][] group in FoldSolver.Groups(backend, folds))
        {
            jobs.Add(arena => SolveFolds(arena, group));
        }
        backend.ParallelFor(jobs.Count, RunJob);
        return (path, hidden);

        void RunJob(int job)
        {
            using var arena = new Arena(backend);
            jobs[job](arena);
        }

        void SolvePath(Arena arena)
        {
            var solver = new PriorSolver(arena, routes, evidence.Latent);
            solver.SetEvidence(evidence);
            path = Array.ConvertAll(ofPath, solver.SolveRoughly);
        }

        void SolveFolds(Arena arena, int[][] group)
        {
            var solver = new FoldSolver(arena, routes, evidence, group);
            hidden.Place(solver.Hidden, solver.Priors(ofFolds));
        }
    }
}
