using Gfl.Admm.Clusters;
using Gfl.Admm.Numerics;

namespace Gfl.Admm.Labelling;

/// <summary>
/// Mean field is too sure, since each node hears its own belief back from its neighbours. One factor on the log-odds
/// brings the mean confidence to the share of labels that is expected to be right.
/// </summary>
internal static class Calibration
{
    private const double MostSharpness = 4;

    /// <summary>Log-odds of 1,000 are then no certainty.</summary>
    private const double LeastSharpness = 1e-3;
    private const int Bisections = 10;

    public static double Sharpness(FloatMatrix logOdds, double shareRight)
    {
        int[] labels = logOdds.ArgMax();
        double low = LeastSharpness;
        double high = MostSharpness;
        for (int step = 0; step < Bisections; step++)
        {
            double middle = Math.Sqrt(low * high);
            if (MeanField.Softmax(logOdds.Scaled(middle)).MeanAt(labels) > shareRight)
            {
                high = middle;
            }
            else
            {
                low = middle;
            }
        }

        return high;
    }
}
