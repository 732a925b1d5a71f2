namespace Gfl.Admm.Numerics;

/// <summary>
/// A running mean and variance that skips NaN. Sums are taken about the first value, so a huge offset costs no
/// precision.
/// </summary>
internal struct Moments
{
    private double origin;
    private double sum;
    private double squares;

    public long Count { get; private set; }

    public readonly double Mean => Count == 0 ? 0 : origin + (sum / Count);

    /// <summary>With Count - 1 degrees of freedom. Exactly 0 for a constant.</summary>
    public readonly double Variance
    {
        get
        {
            if (Count < 2)
            {
                return 0;
            }

            double squaresAboutMean = squares - (sum * sum / Count);
            return Math.Max(0, squaresAboutMean) / (Count - 1);
        }
    }

    public readonly double Deviation => Math.Sqrt(Variance);

    /// <summary>Whether the mean lies above 0 by more than so many standard errors.</summary>
    public readonly bool IsPositiveBy(double standardErrors) => Mean * Math.Sqrt(Count) > standardErrors * Deviation;

    /// <summary>Adds a group of values by its summary.</summary>
    public void AddGroup(long count, double mean, double variance)
    {
        Add(mean, times: count);
        if (count >= 2)
        {
            squares += variance * (count - 1);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void Add(double value, long times = 1)
    {
        if (double.IsNaN(value) || times == 0)
        {
            return;
        }

        if (Count == 0)
        {
            origin = value;
        }

        double offset = value - origin;
        Count += times;
        sum += times * offset;
        squares += times * offset * offset;
    }
}
