namespace Gfl.Admm.Regions;

/// <summary>
/// Coarser and finer clusterings around a given one, each nested in the one before. A cluster keeps its number from
/// level to level: a merger takes that of its largest part, and a part that splits off takes the next unused one.
/// </summary>
internal sealed class Hierarchy
{
    /// <summary>Finer levels go up to twice k, and this far at least.</summary>
    private const int FinestAtLeast = 10;

    /// <summary>On each side of k. Beyond it, the levels are spread evenly.</summary>
    private const int MaxLevels = 12;

    private readonly int[] clusters;
    private readonly int k;

    /// <summary>For each coarser level, the merger that each cluster is in.</summary>
    private readonly Dictionary<int, int[]> coarser = [];

    /// <summary>The nodes that leave in each cut.</summary>
    private readonly int[][] cuts;

    /// <param name="problem">Its minimums are not kept, since finer clusters could not meet them.</param>
    /// <param name="clusters">Numbered by falling size.</param>
    public Hierarchy(Regionalisation problem, int[] clusters)
    {
        this.clusters = clusters;
        k = clusters.Max() + 1;
        Regionalisation free = problem with { Minimums = Minimums.None };
        Merge(free);
        cuts = [.. Splitting.Cuts(free, clusters).Take(Math.Max(2 * k, FinestAtLeast) - k)];
        IEnumerable<int> finer = Thinned([.. Enumerable.Range(k + 1, cuts.Length)]);
        Levels = [.. coarser.Keys.Order(), k, .. finer];
    }

    /// <summary>The numbers of clusters, rising.</summary>
    public int[] Levels { get; }

    public int[] At(int level)
    {
        if (level < k)
        {
            return Array.ConvertAll(clusters, cluster => coarser[level][cluster]);
        }

        int[] labels = [.. clusters];
        for (int cluster = k; cluster < level; cluster++)
        {
            Array.ForEach(cuts[cluster - k], node => labels[node] = cluster);
        }

        return labels;
    }

    /// <summary>Evenly spread, and ending at the last.</summary>
    private static IEnumerable<int> Thinned(int[] levels)
    {
        int stride = Math.Max(1, (levels.Length + MaxLevels - 1) / MaxLevels);
        return levels.Where((_, place) => (levels.Length - 1 - place) % stride == 0);
    }

    private void Merge(Regionalisation problem)
    {
        var merger = new RegionMerger(problem, clusters);
        foreach (int level in Thinned([.. Enumerable.Range(2, Math.Max(0, k - 2)).Reverse()]))
        {
            merger.MergeDownTo(level);
            if (merger.Count > level)
            {
                return;
            }

            // The first cluster in a merger is its largest.
            int[] mergers = merger.RegionOfEachLeaf();
            coarser[level] = Array.ConvertAll(mergers, root => Array.IndexOf(mergers, root));
        }
    }
}
