using Gfl.Admm.Clusters;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Voting;

/// <summary>Many clusterings at one k, each weighted by how well it predicts.</summary>
/// <param name="K">The number of clusters.</param>
/// <param name="Ballots">The clusterings.</param>
/// <param name="Weights">Of each, adding up to 1.</param>
/// <param name="Misfit">The <see cref="Judge.Misfit"/> of the best.</param>
internal sealed record Panel(int K, Ballot[] Ballots, double[] Weights, double Misfit)
{
    private const int KMeansSteps = 10;
    private const int MixtureSteps = 30;

    /// <summary>A ballot with a smaller share of the best one's weight cannot change the vote.</summary>
    private const double NegligibleWeight = 1e-3;

    public static Panel Convene(Backend backend, Judge judge, Forest forest, int k, int seed)
    {
        NodeViews nodes = judge.Nodes;
        Ballot[] ballots = judge.Score(Clusterings(backend, nodes, forest, k, seed), k);
        Ballot best = ballots.MaxBy(ballot => ballot.SharedGain)!;
        double misfit = judge.Misfit(best.Labels, k);

        // Where the clusters explain everything, the likelihood can be trusted and the best ballot wins. Where they
        // do not, small gains mean little, and the ballots count about equally.
        double temperature = (Tuning.MisfitsOfChance * misfit) + (Tuning.NatsOfChance / nodes.Nodes);
        double Odds(Ballot ballot) => Math.Exp((ballot.SharedGain - best.SharedGain) / temperature);

        Ballot[] counted = Array.FindAll(ballots, ballot => Odds(ballot) > NegligibleWeight);
        double total = counted.Sum(Odds);
        return new Panel(k, counted, Array.ConvertAll(counted, ballot => Odds(ballot) / total), misfit);
    }

    /// <summary>Each tree's cut, and the mixtures that start from it or from k-means.</summary>
    private static int[][] Clusterings(Backend backend, NodeViews nodes, Forest forest, int k, int seed)
    {
        int[][] cuts = Array.ConvertAll(forest.Trees, tree => tree.Cut(k));
        ClusteringBatch batch = nodes.NewBatch(k);
        for (int view = 0; view < cuts.Length; view++)
        {
            batch.Add(nodes.Space(view, nodes.Dimensions), cuts[view]);
            foreach (PointSpace space in nodes.Views[view].GetsRandomStarts ? Spaces(nodes, view) : [])
            {
                // Every clustering so far counts, the cuts too.
                batch.Add(space, seed, start: batch.Count + view + 1);
            }
        }

        return [.. cuts, .. batch.Run(backend, KMeansSteps, MixtureSteps)];
    }

    /// <summary>The ways to look at one view. The more they differ, the less the vote depends on any one.</summary>
    private static IEnumerable<PointSpace> Spaces(NodeViews nodes, int view)
    {
        // A single view needs more variety, or its clusters would seem stable even in noise.
        double[] whitenings = nodes.Views.Length > 1 ? Tuning.Whitenings : [0, .. Tuning.Whitenings];
        foreach (double share in Tuning.SharesOfDimensions)
        {
            int dimensions = Math.Max(1, (int)Math.Round(share * nodes.Dimensions));
            foreach (double whitening in whitenings)
            {
                PointSpace space = nodes.Space(view, dimensions, whitening);
                yield return space;

                // Directions ignore how strongly a node shows its kind, which often reflects only depth or size.
                yield return space with
                {
                    ByDirection = true,
                };
            }
        }
    }
}
