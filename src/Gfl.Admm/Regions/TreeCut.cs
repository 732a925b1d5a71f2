using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Regions;

/// <summary>
/// Many clusters that just meet the minimums, whatever their attributes: the last resort where the minimums are tight.
/// A spanning tree is cut from its leaves up, wherever a branch holds enough, which for one minimum gives the most
/// parts.
/// </summary>
internal static class TreeCut
{
    private const int Root = -1;

    /// <summary>Labels in which only a part around a root may fall short.</summary>
    public static int[] Of(Regionalisation problem, RandomStream random)
    {
        int[] parents = new int[problem.Nodes];
        List<int> order = problem.Contiguous ? DepthFirst(problem.Graph, random, parents) : Path(random, parents);

        var loads = new Load[problem.Nodes];
        for (int place = order.Count - 1; place >= 0; place--)
        {
            int node = order[place];
            loads[node] += problem.Minimums.LoadOf(node);
            if (problem.Minimums.AreMetBy(loads[node]))
            {
                parents[node] = Root;
            }
            else if (parents[node] != Root)
            {
                loads[parents[node]] += loads[node];
            }
        }

        int[] labels = new int[problem.Nodes];
        foreach (int node in order)
        {
            labels[node] = parents[node] == Root ? node : labels[parents[node]];
        }

        return labels;
    }

    private static List<int> Path(RandomStream random, int[] parents)
    {
        int[] order = random.Permutation(parents.Length);
        for (int place = 0; place < order.Length; place++)
        {
            parents[order[place]] = place == 0 ? Root : order[place - 1];
        }

        return [.. order];
    }

    /// <summary>
    /// Parents come before their children. The walk goes to the neighbour with the fewest ways on, so that the tree is
    /// nearly a path, which wastes least.
    /// </summary>
    private static List<int> DepthFirst(Graph graph, RandomStream random, int[] parents)
    {
        int[] ranks = random.Permutation(graph.Nodes);
        int[] waysOn = [.. Enumerable.Range(0, graph.Nodes).Select(graph.Degree)];
        bool[] seen = new bool[graph.Nodes];
        List<int> order = [];
        var stack = new Stack<(int Node, int Parent)>(ranks.Select(node => (node, Root)));
        while (stack.TryPop(out (int Node, int Parent) next))
        {
            if (seen[next.Node])
            {
                continue;
            }

            seen[next.Node] = true;
            parents[next.Node] = next.Parent;
            order.Add(next.Node);
            int[] open = [.. graph.Adjacent(next.Node).Where(node => !seen[node])];
            Array.ForEach(open, node => waysOn[node]--);
            foreach (int node in open.OrderByDescending(node => (waysOn[node], ranks[node])))
            {
                stack.Push((node, next.Node));
            }
        }

        return order;
    }
}
