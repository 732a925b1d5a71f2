using Gfl.Admm.Clusters;
using Gfl.Admm.Numerics;
using Gfl.Admm.Voting;
using Gfl.Kernels.Backends;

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

    /// <summary>The ballots' borders are not refined, so they agree less often than the labels are right.</summary>
    private const double MostDoubt = 0.75;

    /// <summary>
    /// The judge's memberships are calibrated on hidden attributes, but take the clusters as known. Where those gain
    /// little more than they cost, they are in doubt themselves, and the ballots' agreement is the better guide.
    /// </summary>
    public static double ShareRight(Judge judge, int[] labels, Consensus consensus)
    {
        int k = consensus.Shares.Columns;
        (double gain, FloatMatrix memberships) = judge.Assess(labels, k);
        double cost = (k - 1) * ClusterCount.ParameterCost(judge.Nodes);
        double doubt = MostDoubt * (gain > cost ? Math.Pow(cost / gain, 2) : 1);

        double byJudge = memberships.MeanAt(labels);
        double byBallots = consensus.Shares.MeanAt(consensus.Labels);
        return byJudge - (doubt * Math.Max(0, byJudge - byBallots));
    }

    public static double Sharpness(Backend backend, FloatMatrix logOdds, double shareRight)
    {
        int[] labels = logOdds.ArgMax();
        double low = LeastSharpness;
        double high = MostSharpness;
        for (int step = 0; step < Bisections; step++)
        {
            double middle = Math.Sqrt(low * high);
            if (MeanField.Softmax(backend, logOdds.Scaled(middle)).MeanAt(labels) > shareRight)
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
