using Gfl.Admm.Clusters;
using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Admm.Priors;
using Gfl.Admm.Voting;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Lasso;

namespace Gfl.Admm.Auto;

/// <summary>The nodes that vote on the clusters: those with attributes, and of a large graph only a sample.</summary>
/// <param name="Voters">Their numbers in the whole graph.</param>
/// <param name="Nodes">How they look.</param>
internal sealed record Electorate(int[] Voters, NodeViews Nodes)
{
    /// <summary>Every fold costs a solve, so there are at most ten.</summary>
    private const double LeastHiddenShare = 0.1;

    public static Electorate Of(Backend backend, FittedAuto auto, ClusterSpaces spaces, AutoSettings settings)
    {
        var sample = GraphSample.Covering(backend, spaces.Graph, settings.Seed, spaces.Priors);
        NodeEvidence evidence = auto.Evidence(backend, sample);
        int[] voters = evidence.ObservedNodes;
        if (voters.Length < Math.Max(2, settings.Clusters.Least))
        {
            voters = [.. Enumerable.Range(0, sample.Graph.Nodes)];
        }

        Graph graph = settings.MayUseGraph ? sample.Graph : sample.Graph.WithoutEdges();
        Graph amongVoters = voters.Length == graph.Nodes ? graph : graph.Induced(voters);
        double lambda = auto.Model.Lambda;
        FloatMatrix own = InMetric(evidence.Coordinates);
        bool isFixed = lambda == 0 || settings.Lambdas.Length == 1;
        double[] strengths = isFixed ? [1] : Tuning.ViewStrengths;
        double hiddenShare = Math.Max(settings.Holdout, LeastHiddenShare);
        int[][] folds = lambda > 0 ? evidence.Folds(hiddenShare, settings.Seed) : [];
        Penalty[] penalties = Array.ConvertAll(strengths, strength => PenaltyAt(ViewLambda(strength, lambda)));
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
            lambda > 0 ? InMetric(hidden) : backend.Times(GraphOperators.NeighbourMeans(amongVoters), own);
        var views = new PriorView[strengths.Length];
        backend.Host.SideBySide(views.Length, view => views[view] = View(priors[view], strengths[view]));
        var nodes = new NodeViews(amongVoters, own, fromOthers, views, auto.Projection.UnitRows)
        {
            AreSmoothed = lambda > 0,
        };
        return new Electorate(Array.ConvertAll(voters, sample.NodeInWhole), nodes);

        FloatMatrix InMetric(FloatMatrix latent) => backend.Times(latent.Select(voters), auto.Metric);

        Penalty PenaltyAt(double strength) => settings.Penalty(strength, evidence.Latent);

        PriorView View(FloatMatrix latent, double strength) =>
            PriorView.AlongPrincipalAxes(backend, InMetric(latent), getsRandomStarts: strength >= 1);
    }

    private static double ViewLambda(double strength, double lambda) =>
        (strength * lambda) + (Math.Max(0, strength - 1) * Tuning.LambdaOffset);

    /// <summary>
    /// The priors under each view's penalty, along one warm-started path, and each node's prior from a fit in which
    /// its fold was hidden.
    /// </summary>
    private static (FloatMatrix[] OfViews, FloatMatrix Hidden) Solve(
        Backend backend,
        Graph graph,
        NodeEvidence evidence,
        Penalty[] ofViews,
        int[][] folds,
        Penalty ofFolds
    )
    {
        using var shared = new Arena(backend);
        FlowRoutes routes = PriorSolver.RoutesOf(shared, graph);
        FloatMatrix[] views = [];
        var hidden = new FloatMatrix(graph.Nodes, evidence.Latent);
        List<Action<Arena>> jobs = [SolveViews];
        foreach (int[][] group in FoldSolver.Groups(backend, folds))
        {
            jobs.Add(arena => SolveFolds(arena, group));
        }
        backend.SideBySide(jobs.Count, RunJob);
        return (views, hidden);

        void RunJob(int job)
        {
            using var arena = new Arena(backend);
            jobs[job](arena);
        }

        void SolveViews(Arena arena)
        {
            var solver = new PriorSolver(arena, routes, evidence.Latent);
            solver.SetEvidence(evidence);
            views = Array.ConvertAll(ofViews, solver.SolveRoughly);
        }

        void SolveFolds(Arena arena, int[][] group)
        {
            var solver = new FoldSolver(arena, routes, evidence, group);
            hidden.Place(solver.Hidden, solver.Priors(ofFolds));
        }
    }
}
