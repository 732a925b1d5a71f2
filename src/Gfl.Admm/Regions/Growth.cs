namespace Gfl.Admm.Regions;

/// <summary>
/// Brings clusters up to the minimums with the nodes that fit them best. A region whose neighbours have none to spare
/// borrows from one that lies nearer to a surplus, and so the shortage travels there.
/// </summary>
internal sealed class Growth(Division division)
{
    /// <summary>For each cluster. A shortage that has not met a surplus by then is going round in circles.</summary>
    private const int MaxTurns = 40;

    private readonly Minimums minimums = division.Problem.Minimums;

    /// <summary>Clusters that are above the minimums, but could not give a node when they were asked.</summary>
    private readonly HashSet<int> spent = [];

    public void Run()
    {
        for (int turn = 0; turn < MaxTurns * division.Count; turn++)
        {
            int poorest = Enumerable.Range(0, division.Count).MinBy(division.Fill);
            if (division.Fill(poorest) >= 1)
            {
                return;
            }

            bool grew = Take(poorest, division.IsSpare);
            if (!grew && !Borrow(poorest))
            {
                return;
            }
        }
    }

    private bool Borrow(int cluster)
    {
        HashSet<int>[] borders = division.Problem.Borders(division.Labels, division.Count);
        spent.UnionWith(borders[cluster]);
        int[] hops = HopsToSurplus(borders);
        return Take(cluster, node => hops[division.Labels[node]] < hops[cluster]);
    }

    /// <summary>Takes nodes until the minimums are met, and says whether it got any.</summary>
    private bool Take(int cluster, Func<int, bool> isOffered)
    {
        var cheapestFirst = new PriorityQueue<int, double>();
        IEnumerable<int> within = division.Problem.Contiguous
            ? division.Members(cluster).SelectMany(division.Problem.Graph.Adjacent).Distinct()
            : Enumerable.Range(0, division.Labels.Length);
        Offer(within);

        bool grew = false;
        while (division.Fill(cluster) < 1 && cheapestFirst.TryDequeue(out int node, out _))
        {
            if (division.Labels[node] != cluster && isOffered(node) && division.MayLeave(node))
            {
                division.Move(node, cluster);
                grew = true;
                Offer(division.Problem.Contiguous ? division.Problem.Graph.Adjacent(node) : []);
            }
        }

        return grew;

        void Offer(IEnumerable<int> nodes)
        {
            foreach (int node in nodes.Where(node => division.Labels[node] != cluster))
            {
                // A node that brings nothing may still open the way to one that does.
                double use = minimums.Use(node, division.LoadOf(cluster)) + double.Epsilon;
                double cost = division.MoveCost(node, cluster);
                cheapestFirst.Enqueue(node, cost > 0 ? cost / use : cost);
            }
        }
    }

    private int[] HopsToSurplus(HashSet<int>[] borders)
    {
        int[] hops = [.. borders.Select((_, cluster) => HasSurplus(cluster) ? 0 : int.MaxValue)];
        var queue = new Queue<int>(Enumerable.Range(0, hops.Length).Where(HasSurplus));
        while (queue.TryDequeue(out int cluster))
        {
            foreach (int other in borders[cluster].Where(other => hops[other] == int.MaxValue))
            {
                hops[other] = hops[cluster] + 1;
                queue.Enqueue(other);
            }
        }

        return hops;

        bool HasSurplus(int cluster) => division.Fill(cluster) > 1 && !spent.Contains(cluster);
    }
}
