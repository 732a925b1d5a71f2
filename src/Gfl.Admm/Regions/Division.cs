namespace Gfl.Admm.Regions;

/// <summary>The clusters of a regionalisation while single nodes move between them.</summary>
internal sealed class Division
{
    /// <summary>A node whose neighbours meet only further off than this is taken to hold its region together.</summary>
    private const int MaxNodesSearched = 512;

    private readonly Regionalisation problem;
    private readonly Load[] loads;

    private readonly Centroids centroids;

    public Division(Regionalisation problem, int[] labels)
    {
        this.problem = problem;
        Labels = Numerics.Labels.BySize(labels);
        loads = problem.Minimums.LoadsOf(Labels);
        centroids = Centroids.Of(problem.Own, Labels);
    }

    public Regionalisation Problem => problem;

    /// <summary>Of each node.</summary>
    public int[] Labels { get; }

    public int Count => loads.Length;

    /// <summary>From fresh totals, since running ones gather rounding errors.</summary>
    public bool MeetsMinimums => problem.Minimums.LoadsOf(Labels).All(problem.Minimums.AreMetBy);

    public Load LoadOf(int cluster) => loads[cluster];

    public double Fill(int cluster) => problem.Minimums.Fill(loads[cluster]);

    public int[] Members(int cluster) => Vectors.IndicesWhere(Labels.Length, node => Labels[node] == cluster);

    /// <summary>The sum of squares around the clusters' means.</summary>
    public double Squares() => centroids.Inertia(problem.Own, Labels);

    /// <summary>What a move would add to the sum of squares.</summary>
    public double MoveCost(int node, int to)
    {
        problem.Cancellation.ThrowIfCancellationRequested();
        double toSize = loads[to].Size;
        double fromSize = loads[Labels[node]].Size;
        double added = centroids.SquaredDistance(problem.Own[node], to) * toSize / (toSize + 1);
        double removed =
            centroids.SquaredDistance(problem.Own[node], Labels[node]) * fromSize / Math.Max(1, fromSize - 1);
        return added - removed;
    }

    [MethodImpl(AggressiveOptimization)]
    public bool IsOnBorder(int node)
    {
        foreach (int neighbour in problem.Graph.Neighbours(node))
        {
            if (Labels[neighbour] != Labels[node])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether its cluster would still meet the minimums without it.</summary>
    public bool IsSpare(int node) => problem.Minimums.AreMetBy(loads[Labels[node]] - problem.Minimums.LoadOf(node));

    /// <summary>Whether its cluster would still exist without it, and be connected if it must.</summary>
    public bool MayLeave(int node) => loads[Labels[node]].Size > 1 && (!problem.Contiguous || IsBypassed(node));

    public void Move(int node, int to)
    {
        Load load = problem.Minimums.LoadOf(node);
        loads[Labels[node]] -= load;
        centroids.Add(Labels[node], problem.Own[node], count: -1);
        Labels[node] = to;
        loads[to] += load;
        centroids.Add(to, problem.Own[node], count: 1);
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
}
