using Gfl.Admm.Clusters;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Voting;

/// <summary>A merge tree for each view, and how well their best cut predicts at each k.</summary>
internal sealed class Forest
{
    /// <summary>
    /// Three times the largest k that is usually wanted, so that a small cluster gets a piece of its own.
    /// </summary>
    public const int UsualPieces = 64;

    /// <summary>The mean of a smaller piece is mostly noise.</summary>
    private const int LeastMeanPieceSize = 4;

    // Judging costs in proportion to k, and the strong penalties have blurred what so many clusters would show.
    private const int MostCoarseK = 12;
    private const int FineViews = 2;

    /// <summary>The pieces need only be finer than the clusters, not converged.</summary>
    private const int KMeansSteps = 8;

    private readonly Judge judge;
    private readonly Dictionary<int, Cut> bestCuts = [];

    /// <param name="backend">Where to run.</param>
    /// <param name="judge">Holds the views.</param>
    /// <param name="pieces">How many are wanted, if there are nodes enough.</param>
    /// <param name="leastPieces">How many are needed.</param>
    /// <param name="seed">Of the pieces.</param>
    public Forest(Backend backend, Judge judge, int pieces, int leastPieces, int seed)
    {
        this.judge = judge;
        Pieces = Math.Max(leastPieces, Math.Min(pieces, Nodes.Nodes / LeastMeanPieceSize));
        ClusteringBatch batch = Nodes.NewBatch(Pieces);
        for (int view = 0; view < Nodes.Views.Length; view++)
        {
            batch.Add(Nodes.Space(view, Nodes.Dimensions), seed, start: view);
        }

        int[][] piecesOfViews = batch.Run(backend, KMeansSteps, mixtureSteps: 0);
        Trees = backend.Host.SideBySide(piecesOfViews, labels => MergeTree.Whitened(backend, labels, Nodes.Own));
    }

    public NodeViews Nodes => judge.Nodes;

    public int Pieces { get; }

    /// <summary>In the order of the views.</summary>
    public MergeTree[] Trees { get; }

    /// <summary>The <see cref="Judge.Gains"/> of the best cut.</summary>
    public double Gain(int k) => k == 1 ? 0 : BestCut(k).Gain;

    /// <summary>That gain, less BIC's cost.</summary>
    public double NetGain(int k) => Gain(k) - ((k - 1) * ClusterCount.ParameterCost(Nodes));

    /// <summary>The highest <see cref="Ballot.SharedGain"/> of any cut.</summary>
    public double SharedGain(int k) =>
        judge.Score(Array.ConvertAll(Trees, tree => tree.Cut(k)), k).Max(ballot => ballot.SharedGain);

    /// <inheritdoc cref="Judge.Misfit"/>
    public double Misfit(int k) => judge.Misfit(BestCut(k).Labels, k);

    /// <summary>Judges the cuts at all these k in one launch, ahead of the questions about each.</summary>
    public void Prepare(IEnumerable<int> counts)
    {
        Grouping[] cuts = [.. counts.Distinct().Where(k => k > 1 && !bestCuts.ContainsKey(k)).SelectMany(CutsAt)];
        if (cuts.Length == 0)
        {
            return;
        }

        foreach ((Grouping cut, double gain) in cuts.Zip(judge.Gains(cuts)))
        {
            if (!bestCuts.TryGetValue(cut.K, out Cut? best) || gain > best.Gain)
            {
                bestCuts[cut.K] = new Cut(cut.Labels, gain);
            }
        }
    }

    private IEnumerable<Grouping> CutsAt(int k) =>
        Trees.Take(k > MostCoarseK ? FineViews : Trees.Length).Select(tree => new Grouping(tree.Cut(k), k));

    private Cut BestCut(int k)
    {
        Prepare([k]);
        return bestCuts[k];
    }

    private sealed record Cut(int[] Labels, double Gain);
}
