using Gfl.Admm.Auto;
using MathNet.Numerics.Distributions;

namespace Gfl.Admm.Transforms;

/// <summary>The normal scores of each column's ranks, joined by straight lines. Ties share their middle rank.</summary>
/// <param name="Knots">[column][knot]: distinct values, rising. There is at least one.</param>
/// <param name="Scores">[column][knot].</param>
internal sealed record RankScores(double[][] Knots, double[][] Scores) : ColumnMap
{
    /// <summary>In standard deviations. It bounds a column to some 150 knots, and no fit would notice more.</summary>
    private const double MinStep = 0.05;

    /// <summary>The scores are shifted so that 0 stays 0. Centring takes the shift out again.</summary>
    public static RankScores Learn(ColumnSample[] samples)
    {
        double[][] knots = new double[samples.Length][];
        double[][] scores = new double[samples.Length][];
        for (int column = 0; column < samples.Length; column++)
        {
            List<Knot> chosen = ChooseKnots(samples[column]);
            knots[column] = [.. chosen.Select(knot => knot.Value)];
            double[] unshifted = [.. chosen.Select(knot => knot.Score)];
            double ofZero = Interpolate(knots[column], unshifted, value: 0);
            scores[column] = Array.ConvertAll(unshifted, score => score - ofZero);
        }

        return new RankScores(knots, scores);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Apply(ReadOnlySpan<int> columns, Span<double> values)
    {
        for (int entry = 0; entry < values.Length; entry++)
        {
            if (!double.IsNaN(values[entry]))
            {
                values[entry] = Interpolate(Knots[columns[entry]], Scores[columns[entry]], values[entry]);
            }
        }
    }

    private static List<Knot> ChooseKnots(ColumnSample sample)
    {
        if (sample.Count == 0)
        {
            return [new Knot(Value: 0, Score: 0)];
        }

        List<Knot> knots = [];
        int below = 0;
        foreach ((double value, int ties) in Enumerable.Range(0, sample.Count).CountBy(rank => sample[rank]))
        {
            double score = Normal.InvCDF(0, 1, (below + (ties / 2.0)) / sample.Count);
            below += ties;
            if (knots.Count == 0 || score >= knots[^1].Score + MinStep || below == sample.Count)
            {
                knots.Add(new Knot(value, score));
            }
        }

        return Extended(knots);
    }

    /// <summary>
    /// Values that the sample did not have go on rising to the limit, one range further out. So a rare value is not
    /// lost, and a new row can be seen to be far off.
    /// </summary>
    private static List<Knot> Extended(List<Knot> knots)
    {
        double range = knots[^1].Value - knots[0].Value;
        var lowest = new Knot(Math.BitDecrement(knots[0].Value - range), -Tuning.WinsorSpreads);
        var highest = new Knot(Math.BitIncrement(knots[^1].Value + range), Tuning.WinsorSpreads);
        return [lowest, .. knots, highest];
    }

    /// <summary>A value beyond the knots gets the score of the last.</summary>
    private static double Interpolate(double[] knots, double[] scores, double value)
    {
        int found = Array.BinarySearch(knots, Math.Clamp(value, knots[0], knots[^1]));
        if (found >= 0)
        {
            return scores[found];
        }

        int above = ~found;
        double share = (value - knots[above - 1]) / (knots[above] - knots[above - 1]);
        return scores[above - 1] + (share * (scores[above] - scores[above - 1]));
    }

    private readonly record struct Knot(double Value, double Score);
}
