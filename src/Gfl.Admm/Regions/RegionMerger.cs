namespace Gfl.Admm.Regions;

/// <summary>
/// Merges bordering leaves into regions where Ward's criterion loses least. A region goes by the number of one of its
/// leaves, its root, and only a root's load, mean and borders are kept up to date.
/// </summary>
internal sealed class RegionMerger
{
    private readonly int[] leafOfNode;
    private readonly int[] parents;
    private readonly Regionalisation problem;
    private readonly Load[] loads;
    private readonly HashSet<int>[] borders;

    private readonly Centroids centroids;

    public RegionMerger(Regionalisation problem, int[] leafOfNode)
    {
        this.problem = problem;
        this.leafOfNode = leafOfNode;
        loads = problem.Minimums.LoadsOf(leafOfNode);
        centroids = Centroids.Of(problem.Own, leafOfNode);
        Count = loads.Length;
        parents = [.. Enumerable.Range(0, Count)];
        borders = problem.Borders(leafOfNode, Count);
    }

    /// <summary>The number of regions that are left.</summary>
    public int Count { get; private set; }

    /// <summary>Merges each region that is too small into its closest neighbour, the smallest first.</summary>
    public void AbsorbThoseTooSmall()
    {
        var smallestFirst = new PriorityQueue<int, (double Fill, int Region)>();
        smallestFirst.EnqueueRange(Regions().Select(region => (region, (Fill(region), region))));
        while (smallestFirst.TryDequeue(out int region, out (double Fill, int Region) queued) && queued.Fill < 1)
        {
            bool upToDate = IsRoot(region) && Fill(region) == queued.Fill;
            if (upToDate && borders[region].Count > 0)
            {
                int merged = Merge(region, Closest(region));
                smallestFirst.Enqueue(merged, (Fill(merged), merged));
            }
        }
    }

    /// <summary>Queued costs go stale as regions grow, so each is checked again when it comes up.</summary>
    public void MergeDownTo(int wanted)
    {
        var cheapestFirst = new PriorityQueue<Border, double>();
        foreach (int region in Regions())
        {
            problem.Cancellation.ThrowIfCancellationRequested();
            foreach (int other in borders[region].Where(other => other > region))
            {
                cheapestFirst.Enqueue(new Border(region, other), centroids.WardCost(region, other));
            }
        }

        while (Count > wanted && cheapestFirst.TryDequeue(out Border border, out double queuedCost))
        {
            int first = Root(border.First);
            int second = Root(border.Second);
            if (first == second)
            {
                continue;
            }

            double cost = centroids.WardCost(first, second);
            if (cost > queuedCost)
            {
                cheapestFirst.Enqueue(new Border(first, second), cost);
            }
            else
            {
                Merge(first, second);
            }
        }
    }

    public int[] RegionOfEachNode() => Array.ConvertAll(leafOfNode, Root);

    public int[] RegionOfEachLeaf() => [.. Enumerable.Range(0, parents.Length).Select(Root)];

    private double Fill(int region) => problem.Minimums.Fill(loads[region]);

    private IEnumerable<int> Regions() => Enumerable.Range(0, parents.Length).Where(IsRoot);

    /// <summary>Of equal costs, the lower number wins.</summary>
    private int Closest(int region) => borders[region].MinBy(other => (centroids.WardCost(region, other), other));

    /// <summary>Returns the new root: the region with more borders, so that fewer have to move.</summary>
    private int Merge(int first, int second)
    {
        problem.Cancellation.ThrowIfCancellationRequested();
        bool keepsFirst = borders[first].Count >= borders[second].Count;
        int kept = keepsFirst ? first : second;
        int gone = keepsFirst ? second : first;
        foreach (int other in borders[gone].Where(other => other != kept))
        {
            borders[other].Remove(gone);
            borders[other].Add(kept);
            borders[kept].Add(other);
        }

        borders[kept].Remove(gone);
        centroids.Merge(kept, gone);
        loads[kept] += loads[gone];
        parents[gone] = kept;
        Count--;
        return kept;
    }

    private bool IsRoot(int leaf) => parents[leaf] == leaf;

    /// <summary>Halves the path on its way, so that later searches are short.</summary>
    private int Root(int leaf)
    {
        while (!IsRoot(leaf))
        {
            int grandparent = parents[parents[leaf]];
            parents[leaf] = grandparent;
            leaf = grandparent;
        }

        return leaf;
    }

    private readonly record struct Border(int First, int Second);
}
