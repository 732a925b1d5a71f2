namespace Gfl.Cli.Report;

/// <summary>Improves a drawing by stochastic descent on the stress to the pivots and along the edges.</summary>
internal static class StressDescent
{
    private const double FirstStep = 2;
    private const double LastStep = 0.02;
    private const double StepDecay = 0.85;
    private const double LargestShare = 0.5;
    private const double JitterHops = 0.3;
    private const double Tiny = 1e-9;

    /// <summary>Moves the positions, which are [node][x, y].</summary>
    public static void Relax(Graph graph, Pivot[] pivots, double[] positions)
    {
        var random = new Random(Seed: 1);
        ScaleAndJitter(positions, radius: pivots[0].Hops.Max(), random);

        double pivotWeight = Math.Sqrt((double)graph.Nodes / pivots.Length);
        for (double step = FirstStep; step > LastStep; step *= StepDecay)
        {
            foreach (Pivot pivot in pivots.OrderBy(_ => random.Next()))
            {
                PullToPivot(positions, pivot, step * pivotWeight);
            }

            PullAlongEdges(positions, graph, step);
        }
    }

    /// <summary>Makes a hop about one unit long, and parts the nodes that lie on each other.</summary>
    private static void ScaleAndJitter(double[] positions, float radius, Random random)
    {
        double scale = radius / (positions.Max(Math.Abs) + Tiny);
        for (int index = 0; index < positions.Length; index++)
        {
            double jitter = JitterHops * (random.NextDouble() - 0.5);
            positions[index] = (scale * positions[index]) + jitter;
        }
    }

    private static void PullToPivot(double[] positions, Pivot pivot, double step)
    {
        for (int node = 0; node < pivot.Hops.Length; node++)
        {
            float hops = pivot.Hops[node];
            double share = Math.Min(LargestShare, step / (Tiny + (hops * hops)));
            Pull(positions, node, anchor: pivot.Node, ideal: hops, share);
        }
    }

    private static void PullAlongEdges(double[] positions, Graph graph, double step)
    {
        double share = Math.Min(LargestShare, step);
        for (int edge = 0; edge < graph.Edges; edge++)
        {
            (int source, int target) = graph.GetEdge(edge);
            Pull(positions, source, anchor: target, ideal: 1, share);
            Pull(positions, target, anchor: source, ideal: 1, share);
        }
    }

    /// <summary>Moves a node the given share of the way to its ideal distance from another.</summary>
    private static void Pull(double[] positions, int node, int anchor, double ideal, double share)
    {
        double dx = positions[2 * node] - positions[2 * anchor];
        double dy = positions[(2 * node) + 1] - positions[(2 * anchor) + 1];
        double distance = Math.Sqrt((dx * dx) + (dy * dy)) + Tiny;
        double move = share * ((ideal / distance) - 1);
        positions[2 * node] += move * dx;
        positions[(2 * node) + 1] += move * dy;
    }
}
