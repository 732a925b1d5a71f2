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

    private readonly Backend backend;
    private readonly Dictionary<int, Cut> bestCuts = [];

    /// <param name="backend">Where to run.</param>
    /// <param name="nodes">The views.</param>
    /// <param name="pieces">How many are wanted, if there are nodes enough.</param>
    /// <param name="leastPieces">How many are needed.</param>
    /// <param name="seed">Of the pieces.</param>
    public Forest(Backend backend, NodeViews nodes, int pieces, int leastPieces, int seed)
    {
        this.backend = backend;
        Nodes = nodes;
        Pieces = Math.Max(leastPieces, Math.Min(pieces, nodes.Nodes / LeastMeanPieceSize));
        Trees = [.. nodes.Views.Select(Grow)];

        MergeTree Grow(PriorView view, int index) =>
            new(backend, nodes.Points(view, nodes.Dimensions), nodes.Own, Pieces, seed, start: index);
    }

    public NodeViews Nodes { get; }

    public int Pieces { get; }

    /// <summary>In the order of the views.</summary>
    public MergeTree[] Trees { get; }

    /// <summary>The <see cref="Judge.Gain"/> of the best cut.</summary>
    public double Gain(int k) => k == 1 ? 0 : BestCut(k).Gain;

    /// <summary>The labels of the best cut.</summary>
    public int[] LabelsAt(int k) => BestCut(k).Labels;

    /// <inheritdoc cref="Judge.Misfit"/>
    public double Misfit(int k)
    {
        using var arena = new Arena(backend);
        return new Judge(arena, Nodes, k).Misfit(BestCut(k).Labels);
    }

    private Cut BestCut(int k)
    {
        if (!bestCuts.TryGetValue(k, out Cut? best))
        {
            using var arena = new Arena(backend);
            var judge = new Judge(arena, Nodes, k);
            IEnumerable<MergeTree> trees = k > MostCoarseK ? Trees.Take(FineViews) : Trees;
            best = trees
                .Select(tree => tree.Cut(k))
                .Select(labels => new Cut(labels, judge.Gain(labels)))
                .MaxBy(cut => cut.Gain)!;
            bestCuts[k] = best;
        }

        return best;
    }

    private sealed record Cut(int[] Labels, double Gain);
}
