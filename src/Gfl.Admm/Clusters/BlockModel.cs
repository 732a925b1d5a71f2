using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Clusters;

/// <summary>A fitted <see cref="BlockModel"/>.</summary>
/// <param name="Attributes">The Gaussians, and the log of each cluster's share of the nodes.</param>
/// <param name="Affinities">
/// [cluster][cluster]: the edges between the two, as a multiple of what their degrees alone would give.
/// </param>
internal sealed record BlockRule(Classifier Attributes, DoubleMatrix Affinities);

/// <summary>A rule, the memberships that it gives, and the variational bound on their log-likelihood.</summary>
internal sealed record BlockFit(BlockRule Rule, FloatMatrix Memberships, double Bound);

/// <summary>
/// A degree-corrected stochastic block model whose clusters also have Gaussian attributes, fitted by mean-field EM.
/// A Potts model can only reward linked nodes for agreeing; this one learns which clusters link to which.
/// </summary>
internal sealed class BlockModel(Arena arena, Graph graph, FloatMatrix points)
{
    private const int MostSteps = 60;

    /// <summary>Of the mean squared change in a point's memberships.</summary>
    private const double Settled = 1e-5;

    private readonly Backend backend = arena.Backend;
    private readonly SparseView links = GraphOperators.Adjacency(graph, Counts(graph)).Upload(arena);
    private readonly FloatMatrix extended = points.WithOnes();
    private readonly DoubleMatrix scatter = arena.Backend.Cross(points, points);

    /// <summary>
    /// The weights in the unit that gives their sums the variance of counts, so that a few heavy edges cannot pass for
    /// many.
    /// A hub's count for less above degree sqrt(2 edges), where chance would need double edges.
    /// </summary>
    public static float[] Counts(Graph graph)
    {
        double unit =
                graph.Weights.Sum(weight => (double)weight * weight) / graph.Weights.Sum(weight => (double)weight),
            cutoff = Math.Sqrt(2.0 * graph.Edges);
        int HigherDegree(int edge) =>
            Math.Max(graph.Degree(graph.GetEdge(edge).Source), graph.Degree(graph.GetEdge(edge).Target));
        return
        [
            .. graph.Weights.Select(
                (weight, edge) => (float)(weight / unit * Math.Min(1, cutoff / HigherDegree(edge)))
            ),
        ];
    }

    /// <summary>The log-likelihood that the graph gains from these labels.</summary>
    public double LinkEvidence(int[] labels)
    {
        Mixing mixing = Neighbourhoods(FloatMatrix.OneHot(labels, labels.Max() + 1)).Mixing;
        return mixing.LogLikelihood(mixing.Affinities());
    }

    public BlockFit Fit(int[] labels, int clusters)
    {
        var memberships = FloatMatrix.OneHot(labels, clusters);
        var gaussians = new TiedGaussians(scatter, points.Rows, clusters);
        for (int step = 1; ; step++)
        {
            FloatMatrix sums = backend.Cross(memberships, extended).ToFloats();
            gaussians.Update(sums);
            float[] biases =
            [
                .. Enumerable
                    .Range(0, clusters)
                    .Select(cluster => MathF.Log((sums[cluster][points.Columns] + 1e-3f) / points.Rows)),
            ];
            var attributes = new Classifier(points.Columns, gaussians.Discriminant, biases, Coupling: 0);
            FloatMatrix own = OwnScores(attributes);
            (FloatMatrix around, Mixing mixing) = Neighbourhoods(memberships);
            DoubleMatrix affinities = mixing.Affinities();
            FloatMatrix before = memberships.Copy();
            if (!Update(memberships, own, backend.Times(around, mixing.Pull(affinities))) || step == MostSteps)
            {
                return new(
                    new(attributes, affinities),
                    before,
                    OwnBound(before, own) + gaussians.SharedLogDensity() + mixing.LogLikelihood(affinities)
                );
            }
        }
    }

    /// <summary>[point][cluster], under fixed parameters.</summary>
    public FloatMatrix Apply(BlockRule rule)
    {
        FloatMatrix own = OwnScores(rule.Attributes),
            memberships = new(own.Rows, own.Columns);
        Update(memberships, own, new(own.Rows, own.Columns), share: 1);
        for (int step = 0; step < MostSteps; step++)
        {
            (FloatMatrix around, Mixing mixing) = Neighbourhoods(memberships);
            if (!Update(memberships, own, backend.Times(around, mixing.Pull(rule.Affinities))))
            {
                break;
            }
        }

        return memberships;
    }

    /// <summary>
    /// Moves towards softmax(own + pull), and says whether that was far. Only half way, or neighbours would swap for
    /// ever.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static bool Update(FloatMatrix memberships, FloatMatrix own, FloatMatrix pull, float share = 0.5f)
    {
        double change = 0;
        for (int point = 0; point < own.Rows; point++)
        {
            Span<float> scores = pull[point],
                current = memberships[point];
            float best = float.MinValue,
                total = 0;
            for (int cluster = 0; cluster < scores.Length; cluster++)
            {
                best = Math.Max(best, scores[cluster] += own[point][cluster]);
            }

            foreach (ref float score in scores)
            {
                total += score = MathF.Exp(Math.Max(score - best, SoftAssign.LeastExponent));
            }

            for (int cluster = 0; cluster < scores.Length; cluster++)
            {
                float move = (scores[cluster] / total) - current[cluster];
                current[cluster] += share * move;
                change += move * move;
            }
        }

        return change > Settled * own.Rows;
    }

    /// <summary>The expected scores, plus the entropy.</summary>
    private static double OwnBound(FloatMatrix memberships, FloatMatrix own) =>
        memberships.Values.Zip(own.Values, (share, score) => share * (score - Math.Log(share + 1e-30))).Sum();

    /// <summary>Each point's sum of its neighbours' memberships, and how the clusters link as a result.</summary>
    private (FloatMatrix Around, Mixing Mixing) Neighbourhoods(FloatMatrix memberships)
    {
        FloatMatrix around = backend.Times(links, memberships);
        return (around, new(backend.Cross(memberships, around)));
    }

    private FloatMatrix OwnScores(Classifier attributes) =>
        backend.Times(
            extended,
            DoubleMatrix.Of(extended.Columns, attributes.Biases.Length, (row, cluster) =>
                attributes.Discriminant[row][cluster] + (row == points.Columns ? attributes.Biases[cluster] : 0)
            )
        );
}
