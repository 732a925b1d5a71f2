using Gfl.Admm.Clusters;
using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Admm.Voting;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Auto;

/// <summary>The nodes that vote on the clusters: those with attributes, and of a large graph only a sample.</summary>
/// <param name="Voters">Their numbers in the whole graph.</param>
/// <param name="Nodes">How they look.</param>
/// <param name="Sample">The part of the graph that they come from.</param>
internal sealed record Electorate(int[] Voters, NodeViews Nodes, GraphSample Sample)
{
    /// <summary>
    /// The penalties of the views, as multiples of the one that predicts best. Clusters are broader than what a
    /// single node's neighbours predict, so most are stronger.
    /// </summary>
    private static readonly double[] Strengths = [1.0 / 3, 1, 3, 9];

    /// <summary>
    /// The stronger views add this for each multiple. As lambda nears 0, a hidden node gets the mean of its neighbours
    /// whatever lambda is, so prediction cannot tell such values apart, and their multiples would all give one view.
    /// </summary>
    private const double LambdaOffset = 0.1;

    /// <summary>Every fold costs a solve, so there are at most ten.</summary>
    private const double LeastHiddenShare = 0.1;

    public static Electorate Of(Backend backend, FittedAuto auto, ClusterSpaces spaces, AutoSettings settings)
    {
        var sample = GraphSample.Covering(backend, spaces.Graph, settings.Seed, spaces.Priors);
        NodeEvidence evidence = auto.Evidence(backend).Within(sample);
        int[] voters = evidence.ObservedNodes;
        if (voters.Length < Math.Max(2, settings.Clusters.Least))
        {
            voters = [.. Enumerable.Range(0, sample.Graph.Nodes)];
        }

        Graph graph = settings.MayUseGraph ? sample.Graph : sample.Graph.WithoutEdges();
        Graph amongVoters = voters.Length == graph.Nodes ? graph : graph.Induced(voters);
        double lambda = auto.Model.Lambda;
        FloatMatrix own = InMetric(evidence.Coordinates);
        using var arena = new Arena(backend);
        var solver = new PriorSolver(arena, graph, evidence.Latent);

        // Even where neighbours are not alike, they may tell a node's cluster.
        FloatMatrix fromOthers =
            lambda > 0
                ? InMetric(HiddenPriors(solver, evidence, settings, lambda))
                : backend.Times(GraphOperators.NeighbourMeans(amongVoters), own);

        solver.Restart();
        solver.SetEvidence(evidence);
        bool isFixed = lambda == 0 || settings.Lambdas.Length == 1;
        PriorView[] views = Array.ConvertAll(isFixed ? [1] : Strengths, View);
        var nodes = new NodeViews(amongVoters, own, fromOthers, views, auto.Projection.UnitRows)
        {
            AreSmoothed = lambda > 0,
        };
        return new Electorate(Array.ConvertAll(voters, sample.NodeInWhole), nodes, sample);

        FloatMatrix InMetric(FloatMatrix latent) => backend.Times(latent.Select(voters), auto.Metric);

        PriorView View(double strength)
        {
            double viewLambda = (strength * lambda) + (Math.Max(0, strength - 1) * LambdaOffset);
            FloatMatrix priors = solver.SolveRoughly(settings.Penalty(viewLambda, evidence.Latent));
            return PriorView.AlongPrincipalAxes(backend, InMetric(priors), getsRandomStarts: strength >= 1);
        }
    }

    /// <summary>Each node's prior from a fit in which its fold was hidden.</summary>
    private static FloatMatrix HiddenPriors(
        PriorSolver solver,
        NodeEvidence evidence,
        AutoSettings settings,
        double lambda
    )
    {
        var priors = new FloatMatrix(evidence.Observed.Length, evidence.Latent);
        foreach (int[] hidden in evidence.Folds(Math.Max(settings.Holdout, LeastHiddenShare), settings.Seed))
        {
            // Another fold's priors would leak the hidden nodes.
            solver.Restart();
            solver.SetEvidence(evidence.Hiding(hidden));
            priors.Place(hidden, solver.SolveRoughly(settings.Penalty(lambda, evidence.Latent)).Select(hidden));
        }

        return priors;
    }
}
