using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Regions;

/// <summary>
/// Turns clusters into as many that meet the constraints. To find the best, or under minimums any at all, is NP-hard,
/// so several ways are tried.
/// </summary>
internal sealed class RegionSearch(Regionalisation problem, int seed)
{
    /// <summary>Random trees are tried until they have held this many nodes in all, within these bounds.</summary>
    private const int NodesInTrees = 200_000;
    private const int MinTrees = 2;
    private const int MaxTrees = 200;

    /// <param name="wanted">How many there should be.</param>
    /// <param name="min">How many will do, if the others are too small.</param>
    public Division Run(int[] labels, int wanted, int min)
    {
        Division absorbed = Absorbed(labels, wanted);
        List<Division> found = absorbed.Count >= min ? [absorbed] : WithExactly(min, labels, absorbed);
        if (problem.Contiguous)
        {
            found.ForEach(BorderMoves.Improve);
        }

        return found.MinBy(division => division.Squares())!;
    }

    private List<Division> WithExactly(int k, int[] labels, Division absorbed)
    {
        // A small cluster either grows, or gives way to a half of a large one.
        RegionMerger merger = problem.Merger(labels);
        merger.MergeDownTo(k);
        List<Division> found = [Grown(merger.RegionOfEachNode(), k), Grown(absorbed.Labels, k)];
        found.RemoveAll(division => division.Count < k || !division.MeetsMinimums);
        return found.Count > 0 ? found : [FromTrees(k, absorbed)];
    }

    /// <summary>Pieces under the minimums join a neighbour, and the rest merge until no more than k are left.</summary>
    private Division Absorbed(int[] labels, int k)
    {
        RegionMerger merger = problem.Merger(labels);
        merger.AbsorbThoseTooSmall();
        merger.MergeDownTo(k);
        return new Division(problem, merger.RegionOfEachNode());
    }

    private Division Grown(int[] labels, int k)
    {
        var division = new Division(problem, Splitting.UpTo(problem, Labels.BySize(labels), k));
        new Growth(division).Run();
        return division;
    }

    /// <summary>With k clusters, or else with the most that were found.</summary>
    private Division FromTrees(int k, Division best)
    {
        var random = new RandomStream(seed, RandomUse.Trees);
        int trees = Math.Clamp(NodesInTrees / problem.Nodes, MinTrees, MaxTrees);
        for (int tree = 0; tree < trees && best.Count < k; tree++)
        {
            Division cut = Absorbed(TreeCut.Of(problem, random), k);
            Division oneMore = cut.Count < k ? Grown(cut.Labels, cut.Count + 1) : cut;
            Division better = oneMore.MeetsMinimums ? oneMore : cut;
            best = better.Count > best.Count ? better : best;
        }

        return best;
    }
}
