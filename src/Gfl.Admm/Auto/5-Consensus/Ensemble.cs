namespace Gfl.Admm.Auto;

/// <summary>Many clusterings at one k, each weighted by how well it predicts.</summary>
/// <param name="Weights">Of each, adding up to 1.</param>
/// <param name="Autocorrelation">The <see cref="HeldOutScore.Autocorrelation"/> of the best.</param>
internal sealed record Ensemble(int K, BaseClustering[] Clusterings, double[] Weights, double Autocorrelation)
{
    private const int KMeansSteps = 10;
    private const int MixtureSteps = 30;

    /// <summary>A base clustering with a smaller share of the best one's weight cannot change the consensus.</summary>
    private const double NegligibleWeight = 1e-3;

    public static Ensemble Build(Backend backend, HeldOutScore heldOut, Dendrograms dendrograms, int k, int seed)
    {
        NodeEmbeddings nodes = heldOut.Nodes;
        BaseClustering[] clusterings = heldOut.Score(BaseClusterings(backend, nodes, dendrograms, k, seed), k);
        BaseClustering best = clusterings.MaxBy(clustering => clustering.SharedGain)!;
        double autocorrelation = heldOut.Autocorrelation(best.Labels, k);

        // Where the clusters explain everything, the likelihood can be trusted and the best base clustering wins. Where
        // they do not, small gains mean little, and the base clusterings count about equally.
        double temperature = (Tuning.AutocorrelationsOfChance * autocorrelation) + (Tuning.NatsOfChance / nodes.Nodes);
        double Odds(BaseClustering clustering) => Math.Exp((clustering.SharedGain - best.SharedGain) / temperature);

        BaseClustering[] counted = Array.FindAll(clusterings, clustering => Odds(clustering) > NegligibleWeight);
        double total = counted.Sum(Odds);
        return new Ensemble(
            k,
            counted,
            Array.ConvertAll(counted, clustering => Odds(clustering) / total),
            autocorrelation
        );
    }

    /// <summary>Each dendrogram's cut, and the mixtures that start from it or from k-means.</summary>
    private static int[][] BaseClusterings(
        Backend backend,
        NodeEmbeddings nodes,
        Dendrograms dendrograms,
        int k,
        int seed
    )
    {
        int[][] cuts = Array.ConvertAll(dendrograms.AtEachLambda, tree => tree.Cut(k));
        ClusteringBatch batch = nodes.NewBatch(k);
        for (int step = 0; step < cuts.Length; step++)
        {
            batch.Add(nodes.Space(step, nodes.Dimensions), cuts[step]);
            foreach (PointSpace space in nodes.Path[step].GetsRandomStarts ? Spaces(nodes, step) : [])
            {
                // Every clustering so far counts, the cuts too.
                batch.Add(space, seed, start: batch.Count + step + 1);
            }
        }

        return [.. cuts, .. batch.Run(backend, KMeansSteps, MixtureSteps)];
    }

    /// <summary>
    /// The ways to look at the priors of one lambda. The more they differ, the less the consensus depends on any one.
    /// </summary>
    private static IEnumerable<PointSpace> Spaces(NodeEmbeddings nodes, int step)
    {
        // A single lambda needs more variety, or its clusters would seem stable even in noise.
        double[] whitenings = nodes.Path.Length > 1 ? [.. Tuning.Whitenings] : [0, .. Tuning.Whitenings];
        foreach (double share in Tuning.SharesOfDimensions)
        {
            int dimensions = Math.Max(1, (int)Math.Round(share * nodes.Dimensions));
            foreach (double whitening in whitenings)
            {
                PointSpace space = nodes.Space(step, dimensions, whitening);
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

/// <summary>One clustering of the nodes, and what the <see cref="HeldOutScore"/> makes of it.</summary>
/// <param name="SharedGain">
/// The part of its <see cref="HeldOutScore.Gains"/> that comes from the other nodes' priors, or all of it where priors
/// are not pulled together. Cell types explain a cell's own attributes better than regions do, but it is regions that
/// the graph was given for.
/// </param>
internal sealed record BaseClustering(int[] Labels, double SharedGain);
