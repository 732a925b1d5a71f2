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
        Trees = Array.ConvertAll(piecesOfViews, labels => new MergeTree(backend, labels, Nodes.Own));
    }

    public NodeViews Nodes => judge.Nodes;

    public int Pieces { get; }

    /// <summary>In the order of the views.</summary>
    public MergeTree[] Trees { get; }

    /// <summary>The <see cref="Judge.Gains"/> of the best cut.</summary>
    public double Gain(int k) => k == 1 ? 0 : BestCut(k).Gain;

    /// <summary>The labels of the best cut.</summary>
    public int[] LabelsAt(int k) => BestCut(k).Labels;

    /// <inheritdoc cref="Judge.Misfit"/>
    public double Misfit(int k) => judge.Misfit(BestCut(k).Labels, k);

    private Cut BestCut(int k)
    {
        if (!bestCuts.TryGetValue(k, out Cut? best))
        {
            IEnumerable<MergeTree> trees = k > MostCoarseK ? Trees.Take(FineViews) : Trees;
            int[][] cuts = [.. trees.Select(tree => tree.Cut(k))];
            best = cuts.Zip(judge.Gains(cuts, k), (labels, gain) => new Cut(labels, gain)).MaxBy(cut => cut.Gain)!;
            bestCuts[k] = best;
        }

        return best;
    }

    private sealed record Cut(int[] Labels, double Gain);
}
