namespace Gfl.Cli.Report;

/// <summary>
/// A drawing of a graph in which distances on the page follow distances in hops: pivot MDS (Brandes and Pich, 2006),
/// then for graphs that are small enough, stochastic descent on the stress to the pivots and along the edges.
/// </summary>
internal static class GraphLayout
{
    private const int MostNodesToRelax = 20_000;

    /// <summary>[node][x, y].</summary>
    public static double[] Of(Graph graph)
    {
        bool relax = graph.Nodes <= MostNodesToRelax;
        (int[] pivots, float[][] hops) = HopsFromPivots(graph, Math.Min(graph.Nodes, relax ? 100 : 12));
        double[] positions = Scale(hops, graph.Nodes);
        if (relax)
        {
            Relax(graph, pivots, hops, positions);
        }

        return positions;
    }

    /// <summary>The first pivots are spread as far apart as can be, and the rest evenly over the nodes.</summary>
    private static (int[] Pivots, float[][] Hops) HopsFromPivots(Graph graph, int count)
    {
        int[] pivots = new int[count],
            queue = new int[graph.Nodes];
        float[][] hops = new float[count][];
        float[] nearest = [.. Enumerable.Repeat(float.MaxValue, graph.Nodes)];
        float beyond = 0;
        for (int index = 0; index < count; index++)
        {
            pivots[index] =
                index == 0 ? Enumerable.Range(0, graph.Nodes).MaxBy(graph.Degree)
                : index < 12 && count < graph.Nodes ? Array.IndexOf(nearest, nearest.Max())
                : (int)((long)index * graph.Nodes / count);
            float[] distances = hops[index] = [.. Enumerable.Repeat(-1f, graph.Nodes)];
            distances[queue[0] = pivots[index]] = 0;
            for (int head = 0, tail = 1; head < tail; head++)
            {
                for (int link = 0; link < graph.Degree(queue[head]); link++)
                {
                    if (graph.Neighbour(queue[head], link) is int other && distances[other] < 0)
                    {
                        distances[queue[tail++] = other] = distances[queue[head]] + 1;
                    }
                }
            }

            // What cannot be reached lies a little beyond most of what can.
            beyond = index > 0 ? beyond : 2 + (1.5f * distances.Where(distance => distance >= 0).Average());
            for (int node = 0; node < graph.Nodes; node++)
            {
                nearest[node] = Math.Min(
                    nearest[node],
                    index > 0 && distances[node] < 0 ? float.MaxValue : distances[node]
                );
                distances[node] = distances[node] < 0 ? beyond : distances[node];
            }
        }

        return (pivots, hops);
    }

    /// <summary>The two leading directions of the doubly centred squared distances, by power iteration.</summary>
    private static double[] Scale(float[][] hops, int nodes)
    {
        double[] pivotMeans = Array.ConvertAll(hops, row => row.Average(distance => (double)distance * distance)),
            centred = new double[hops.Length];
        double[][] gram = [.. hops.Select(_ => new double[hops.Length])];
        double[] Centred(int node)
        {
            for (int pivot = 0; pivot < hops.Length; pivot++)
            {
                centred[pivot] = (hops[pivot][node] * hops[pivot][node]) - pivotMeans[pivot];
            }

            AddScaled(centred, -centred.Average(), null);
            return centred;
        }

        for (int node = 0; node < nodes; node += 1 + (nodes / 2000))
        {
            double[] row = Centred(node);
            Array.ForEach([.. Enumerable.Range(0, row.Length)], pivot => AddScaled(gram[pivot], row[pivot], row));
        }

        double[][] axes =
        [
            [.. hops.Select((_, pivot) => Math.Sin(pivot + 1))],
            [.. hops.Select((_, pivot) => Math.Cos(3 * pivot))],
        ];
        for (int round = 0; round < 100; round++)
        {
            axes = [.. axes.Select(axis => Array.ConvertAll(gram, row => Dot(row, axis)))];
            AddScaled(axes[1], -Dot(axes[0], axes[1]) / (Dot(axes[0], axes[0]) + 1e-300), axes[0]);
            Array.ForEach(axes, axis => AddScaled(axis, (1 / Math.Sqrt(Dot(axis, axis) + 1e-300)) - 1, axis));
        }

        double[] positions = new double[2 * nodes];
        for (int node = 0; node < nodes; node++)
        {
            double[] row = Centred(node);
            (positions[2 * node], positions[(2 * node) + 1]) = (Dot(row, axes[0]), Dot(row, axes[1]));
        }

        return positions;
    }

    private static void Relax(Graph graph, int[] pivots, float[][] hops, double[] positions)
    {
        var random = new Random(1);
        double scale = hops[0].Max() / (positions.Max(Math.Abs) + 1e-9);
        for (int index = 0; index < positions.Length; index++)
        {
            positions[index] = (scale * positions[index]) + (0.3 * (random.NextDouble() - 0.5));
        }

        double pivotWeight = Math.Sqrt((double)graph.Nodes / pivots.Length);
        for (double step = 2; step > 0.02; step *= 0.85)
        {
            foreach (int pivot in Enumerable.Range(0, pivots.Length).OrderBy(_ => random.Next()))
            {
                for (int node = 0; node < graph.Nodes; node++)
                {
                    Pull(
                        positions,
                        node,
                        pivots[pivot],
                        hops[pivot][node],
                        Math.Min(0.5, step * pivotWeight / (1e-9 + (hops[pivot][node] * hops[pivot][node])))
                    );
                }
            }

            for (int edge = 0; edge < graph.Edges; edge++)
            {
                (int source, int target) = graph.GetEdge(edge);
                Pull(positions, source, target, 1, Math.Min(0.5, step));
                Pull(positions, target, source, 1, Math.Min(0.5, step));
            }
        }
    }

    /// <summary>Moves a node the given share of the way to its ideal distance from another.</summary>
    private static void Pull(double[] positions, int node, int anchor, double ideal, double share)
    {
        double dx = positions[2 * node] - positions[2 * anchor],
            dy = positions[(2 * node) + 1] - positions[(2 * anchor) + 1];
        double move = share * ((ideal / (Math.Sqrt((dx * dx) + (dy * dy)) + 1e-9)) - 1);
        positions[2 * node] += move * dx;
        positions[(2 * node) + 1] += move * dy;
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int index = 0; index < a.Length; index++)
        {
            sum += a[index] * b[index];
        }

        return sum;
    }

    /// <summary>A null source stands for all ones.</summary>
    private static void AddScaled(double[] target, double scale, double[]? source)
    {
        for (int index = 0; index < target.Length; index++)
        {
            target[index] += scale * (source?[index] ?? 1);
        }
    }
}
