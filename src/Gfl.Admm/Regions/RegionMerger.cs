namespace Gfl.Admm.Regions;

/// <summary>
/// Merges bordering leaves into regions where Ward's criterion loses least. A region goes by the number of one of its
/// leaves, its root, and only a root's load, sum and borders are kept up to date.
/// </summary>
internal sealed class RegionMerger
{
    private readonly int[] leafOfNode;
    private readonly int[] parents;
    private readonly Minimums minimums;
    private readonly Load[] loads;
    private readonly HashSet<int>[] borders;

    /// <summary>[leaf][dimension]: the sum of its points.</summary>
    private readonly DoubleMatrix sums;

    public RegionMerger(FloatMatrix points, int[] leafOfNode, Minimums minimums)
    {
        this.leafOfNode = leafOfNode;
        this.minimums = minimums;
        loads = minimums.LoadsOf(leafOfNode);
        Count = loads.Length;
        parents = [.. Enumerable.Range(0, Count)];
        borders = Array.ConvertAll(loads, _ => new HashSet<int>());
        sums = new DoubleMatrix(Count, points.Columns);
        for (int node = 0; node < points.Rows; node++)
        {
            for (int dimension = 0; dimension < points.Columns; dimension++)
            {
                sums[leafOfNode[node], dimension] += points[node][dimension];
            }
        }
    }

    /// <summary>The number of regions that are left.</summary>
    public int Count { get; private set; }

    /// <summary>Allows two leaves to merge.</summary>
    public void AddBorder(int first, int second)
    {
        if (first != second)
        {
            borders[first].Add(second);
            borders[second].Add(first);
        }
    }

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
        var cheapestFirst = new PriorityQueue<Border, double>(CostedBorders());
        while (Count > wanted && cheapestFirst.TryDequeue(out Border border, out double queuedCost))
        {
            int first = Root(border.First);
            int second = Root(border.Second);
            if (first == second)
            {
                continue;
            }

            double cost = Cost(first, second);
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

    private double Fill(int region) => minimums.Fill(loads[region]);

    private IEnumerable<int> Regions() => Enumerable.Range(0, parents.Length).Where(IsRoot);

    /// <summary>Each border once.</summary>
    private IEnumerable<(Border Border, double Cost)> CostedBorders()
    {
        foreach (int region in Regions())
        {
            foreach (int other in borders[region])
            {
                if (other > region)
                {
                    yield return (new Border(region, other), Cost(region, other));
                }
            }
        }
    }

    /// <summary>Of equal costs, the lower number wins.</summary>
    private int Closest(int region) => borders[region].MinBy(other => (Cost(region, other), other));

    /// <summary>
    /// Ward's criterion: how much the merge would add to the sum of squares around the regions' means.
    /// </summary>
    private double Cost(int first, int second)
    {
        double squares = 0;
        for (int dimension = 0; dimension < sums.Columns; dimension++)
        {
            double firstMean = sums[first, dimension] / loads[first].Size;
            double secondMean = sums[second, dimension] / loads[second].Size;
            squares += Math.Pow(firstMean - secondMean, 2);
        }

        return squares * loads[first].Size * loads[second].Size / (loads[first].Size + loads[second].Size);
    }

    /// <summary>Returns the new root: the region with more borders, so that fewer have to move.</summary>
    private int Merge(int first, int second)
    {
        bool keepsFirst = borders[first].Count >= borders[second].Count;
        int kept = keepsFirst ? first : second;
        int gone = keepsFirst ? second : first;
        MoveBorders(gone, kept);
        Vectors.AddScaled(sums.Row(kept), scale: 1, sums.Row(gone));
        loads[kept] += loads[gone];
        parents[gone] = kept;
        Count--;
        return kept;
    }

    private void MoveBorders(int gone, int kept)
    {
        foreach (int other in borders[gone])
        {
            if (other != kept)
            {
                borders[other].Remove(gone);
                AddBorder(other, kept);
            }
        }

        borders[kept].Remove(gone);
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
