namespace Gfl.Admm.Regions;

/// <summary>Moves nodes across the borders of regions while the fit improves and the constraints hold.</summary>
internal static class BorderMoves
{
    private const int MaxSweeps = 50;

    /// <summary>The cost of an edge between two regions. Without it, noise would fray every border.</summary>
    private const double NatsPerCutEdge = 1;

    /// <summary>As a share of an edge's cost. Smaller gains are rounding, and could go round in circles.</summary>
    private const double MinGain = 1e-6;

    public static void Improve(Division division)
    {
        Regionalisation problem = division.Problem;
        double variance = division.Squares() / ((double)problem.Nodes * problem.Own.Columns);
        double edgeCost = 2 * variance * NatsPerCutEdge;

        int[] candidates = [.. Enumerable.Range(0, problem.Nodes)];
        for (int sweep = 0; sweep < MaxSweeps && candidates.Length > 0; sweep++)
        {
            int[] onBorders = Array.FindAll(candidates, division.IsOnBorder);
            int[] moved = Array.FindAll(onBorders, node => TryMove(division, node, edgeCost));

            // A move shifts two means and two loads, so every border node gets another look.
            candidates =
                moved.Length == 0 ? [] : [.. onBorders.Union(moved.SelectMany(division.Problem.Graph.Adjacent))];
        }
    }

    private static bool TryMove(Division division, int node, double edgeCost)
    {
        int from = division.Labels[node];
        var edgesTo = division
            .Problem.Graph.Adjacent(node)
            .CountBy(neighbour => division.Labels[neighbour])
            .ToDictionary();
        int best = edgesTo.Keys.MinBy(Cost);
        if (Cost(best) >= -MinGain * edgeCost || !division.IsSpare(node) || !division.MayLeave(node))
        {
            return false;
        }

        division.Move(node, best);
        return true;

        double Cost(int to) =>
            to == from ? 0 : division.MoveCost(node, to) + (edgeCost * (edgesTo.GetValueOrDefault(from) - edgesTo[to]));
    }
}
