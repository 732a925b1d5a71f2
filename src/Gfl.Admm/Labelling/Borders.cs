using Gfl.Admm.Clusters;
using Gfl.Admm.Numerics;

namespace Gfl.Admm.Labelling;

/// <summary>Mean field under a fixed model, which moves the borders between clusters to where they fit best.</summary>
/// <param name="WithoutLinks">[node][cluster]: the log-odds from the vote and the attributes.</param>
/// <param name="Field">The log-odds that the links give, from the memberships.</param>
/// <param name="FullWeight">Of the field.</param>
internal sealed record Borders(FloatMatrix WithoutLinks, Func<FloatMatrix, FloatMatrix> Field, double FullWeight)
{
    /// <summary>Borders settle well within this. Later steps would only wear small regions away.</summary>
    public const int MostSteps = 20;

    /// <summary>
    /// With ln k and this many nats from each neighbour, a region holds together but its border can still move.
    /// </summary>
    private const double LeadPerNeighbour = 0.35;

    /// <summary>Of the lead, in each step. A border moves by up to half a node in one, and may be five off.</summary>
    private const double Growth = 1.1;

    /// <summary>The log-odds, once the memberships have stopped moving.</summary>
    /// <param name="graph">The links.</param>
    /// <param name="memberships">The start, which is overwritten.</param>
    /// <param name="anneals">
    /// At their full weight, a map's links freeze every border where the start put it. With this they begin just strong
    /// enough to hold a region together, and grow from there.
    /// </param>
    public FloatMatrix Settle(Graph graph, FloatMatrix memberships, bool anneals)
    {
        double meanDegree = 2.0 * graph.Edges / graph.Nodes;
        double mostLead = Math.Log(memberships.Columns) + (LeadPerNeighbour * meanDegree);
        FloatMatrix logOdds = WithoutLinks;
        bool moving = true;
        for (int step = 0; step < MostSteps && moving; step++)
        {
            FloatMatrix field = Field(memberships);
            double lead = anneals ? MeanLead(field) : 0;
            double weight = FullWeight * lead > mostLead ? mostLead / lead : FullWeight;
            logOdds = WithoutLinks.Copy();
            logOdds.AddScaled(weight, field);

            double change = MeanField.MoveTowards(memberships, logOdds, MeanField.HalfStep);
            moving = change > MeanField.Settled || weight < FullWeight;
            mostLead *= Growth;
        }

        return logOdds;
    }

    /// <summary>Of each node's likeliest cluster over its second.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static double MeanLead(FloatMatrix field)
    {
        double total = 0;
        for (int node = 0; node < field.Rows && field.Columns > 1; node++)
        {
            float first = float.MinValue;
            float second = float.MinValue;
            foreach (float logOdds in field[node])
            {
                second = Math.Max(second, Math.Min(first, logOdds));
                first = Math.Max(first, logOdds);
            }

            total += first - second;
        }

        return total / field.Rows;
    }
}
