using Gfl.Admm.Numerics;

namespace Gfl.Admm.Labelling;

/// <summary>
/// At their full weight, a map's links freeze every border where the start put it. So they begin just strong enough to
/// hold a region together, while the nodes' attributes move its borders, and grow from there.
/// </summary>
/// <param name="againstWords">Words are so sure of themselves that links need their full weight from the start.</param>
internal sealed class Annealing(bool againstWords)
{
    /// <summary>Below about ln k and this many nats for its cluster, a node's neighbours no longer hold it there.</summary>
    private const double LeadThatHolds = 1.5;

    /// <summary>In each step. A border moves by up to half a node in one, and may be five nodes off.</summary>
    private const double Growth = 1.1;

    private int steps;

    /// <summary>Whether the last step had less than the full weight.</summary>
    public bool HoldsBack { get; private set; }

    /// <summary>The weight of the links' log-odds, [node][cluster], in the next step.</summary>
    public double Weight(double fullWeight, FloatMatrix field)
    {
        if (againstWords || field.Columns == 1)
        {
            return fullWeight;
        }

        double mostLead = (Math.Log(field.Columns) + LeadThatHolds) * Math.Pow(Growth, steps++);
        double mostWeight = mostLead / MeanLead(field);
        HoldsBack = mostWeight < fullWeight;
        return Math.Min(fullWeight, mostWeight);
    }

    /// <summary>Of each node's likeliest cluster over its second.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static double MeanLead(FloatMatrix field)
    {
        double total = 0;
        for (int node = 0; node < field.Rows; node++)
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
