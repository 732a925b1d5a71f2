namespace Gfl.Admm.Regions;

/// <summary>The clusters of a regionalisation while single nodes move between them.</summary>
internal sealed class Division
{
    /// <summary>A node whose neighbours meet only further off than this is taken to hold its region together.</summary>
    private const int MaxNodesSearched = 512;

    private readonly Regionalisation problem;
    private readonly Load[] loads;

    /// <summary>[cluster][dimension].</summary>
    private readonly DoubleMatrix sums;

    public Division(Regionalisation problem, int[] labels)
    {
        this.problem = problem;
        Labels = Numerics.Labels.BySize(labels);
        loads = problem.Minimums.LoadsOf(Labels);
        sums = new DoubleMatrix(loads.Length, problem.Own.Columns);
        for (int node = 0; node < Labels.Length; node++)
        {
            AddPoint(node, Labels[node], sign: 1);
        }
    }

    public Regionalisation Regionalisation => problem;

    /// <summary>Of each node.</summary>
    public int[] Labels { get; }

    public int Count => loads.Length;

    /// <summary>From fresh totals, since running ones gather rounding errors.</summary>
    public bool MeetsMinimums => problem.Minimums.LoadsOf(Labels).All(problem.Minimums.AreMetBy);

    public Load LoadOf(int cluster) => loads[cluster];

    public double Fill(int cluster) => problem.Minimums.Fill(loads[cluster]);

    public int[] Members(int cluster) => Vectors.IndicesWhere(Labels.Length, node => Labels[node] == cluster);

    /// <summary>The sum of squares around the clusters' means.</summary>
    public double Squares() => Enumerable.Range(0, Labels.Length).Sum(node => SquaredDistance(node, Labels[node]));

    /// <summary>What a move would add to the sum of squares.</summary>
    public double MoveCost(int node, int to)
    {
        double toSize = loads[to].Size;
        double fromSize = loads[Labels[node]].Size;
        double added = SquaredDistance(node, to) * toSize / (toSize + 1);
        double removed = SquaredDistance(node, Labels[node]) * fromSize / Math.Max(1, fromSize - 1);
        return added - removed;
    }

    /// <summary>Whether its cluster would still meet the minimums without it.</summary>
    public bool IsSpare(int node) => problem.Minimums.AreMetBy(loads[Labels[node]] - problem.Minimums.LoadOf(node));

    /// <summary>Whether its cluster would still exist without it, and be connected if it must.</summary>
    public bool MayLeave(int node) => loads[Labels[node]].Size > 1 && (!problem.Contiguous || IsBypassed(node));

    public void Move(int node, int to)
    {
        Load load = problem.Minimums.LoadOf(node);
        loads[Labels[node]] -= load;
        AddPoint(node, Labels[node], sign: -1);
        Labels[node] = to;
        loads[to] += load;
        AddPoint(node, to, sign: 1);
    }

    /// <summary>Whether its neighbours in its cluster reach one another without it.</summary>
    private bool IsBypassed(int node)
    {
        HashSet<int> unreached = [.. problem.Graph.Adjacent(node).Where(IsFellow)];
        HashSet<int> seen = [node, .. unreached.Take(1)];
        var queue = new Queue<int>(unreached.Take(1));
        while (seen.Count < MaxNodesSearched && queue.TryDequeue(out int current))
        {
            unreached.Remove(current);
            if (unreached.Count == 0)
            {
                break;
            }

            foreach (int next in problem.Graph.Adjacent(current).Where(IsFellow).Where(seen.Add))
            {
                queue.Enqueue(next);
            }
        }

        return unreached.IsSubsetOf(seen);

        bool IsFellow(int other) => Labels[other] == Labels[node];
    }

    [MethodImpl(AggressiveOptimization)]
    private double SquaredDistance(int node, int cluster)
    {
        Span<float> point = problem.Own[node];
        double squares = 0;
        for (int dimension = 0; dimension < point.Length; dimension++)
        {
            double gap = point[dimension] - (sums[cluster, dimension] / loads[cluster].Size);
            squares += gap * gap;
        }

        return squares;
    }

    private void AddPoint(int node, int cluster, int sign)
    {
        Span<float> point = problem.Own[node];
        for (int dimension = 0; dimension < point.Length; dimension++)
        {
            sums[cluster, dimension] += sign * point[dimension];
        }
    }
}
