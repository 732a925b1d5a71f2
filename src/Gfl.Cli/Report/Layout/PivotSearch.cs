namespace Gfl.Cli.Report;

/// <summary>
/// Chooses pivots: the best connected node, then some as far apart as can be, and the rest evenly over the nodes.
/// </summary>
internal static class PivotSearch
{
    private const int PivotsFarApart = 12;
    private const float Unreached = -1;

    public static Pivot[] Choose(Graph graph, int count)
    {
        int[] queue = new int[graph.Nodes];
        var pivots = new Pivot[count];
        int hub = Enumerable.Range(0, graph.Nodes).MaxBy(graph.Degree);
        pivots[0] = new Pivot(hub, HopsFrom(hub, graph, queue));

        // Nodes that the hub does not reach stay negative here, and so are never the farthest.
        float[] hopsToNearest = [.. pivots[0].Hops];
        for (int index = 1; index < count; index++)
        {
            bool takeFarthest = index < PivotsFarApart && count < graph.Nodes;
            int node = takeFarthest ? IndexOfLargest(hopsToNearest) : (int)((long)index * graph.Nodes / count);
            pivots[index] = new Pivot(node, HopsFrom(node, graph, queue));
            KeepNearer(hopsToNearest, pivots[index].Hops);
        }

        PlaceUnreached(pivots);
        return pivots;
    }

    /// <summary>A breadth-first search.</summary>
    private static float[] HopsFrom(int start, Graph graph, int[] queue)
    {
        float[] hops = new float[graph.Nodes];
        Array.Fill(hops, Unreached);
        hops[start] = 0;
        queue[0] = start;
        int queued = 1;
        for (int head = 0; head < queued; head++)
        {
            int node = queue[head];
            for (int link = 0; link < graph.Degree(node); link++)
            {
                int neighbour = graph.Neighbour(node, link);
                if (hops[neighbour] == Unreached)
                {
                    hops[neighbour] = hops[node] + 1;
                    queue[queued] = neighbour;
                    queued++;
                }
            }
        }

        return hops;
    }

    private static int IndexOfLargest(float[] values) => Array.IndexOf(values, values.Max());

    private static void KeepNearer(float[] hopsToNearest, float[] hops)
    {
        for (int node = 0; node < hops.Length; node++)
        {
            if (hops[node] != Unreached)
            {
                hopsToNearest[node] = Math.Min(hopsToNearest[node], hops[node]);
            }
        }
    }

    /// <summary>What cannot be reached lies a little beyond most of what can.</summary>
    private static void PlaceUnreached(Pivot[] pivots)
    {
        float meanHops = pivots[0].Hops.Where(hops => hops != Unreached).Average();
        float beyond = 2 + (1.5f * meanHops);
        foreach (Pivot pivot in pivots)
        {
            pivot.Hops.AsSpan().Replace(Unreached, beyond);
        }
    }
}

/// <summary>One of the few nodes by which all others are placed, with the hops from it to each node.</summary>
internal sealed record Pivot(int Node, float[] Hops);
