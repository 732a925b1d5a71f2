namespace Gfl.Admm.Auto;

/// <summary>
/// Mean field is too sure, since each node hears its own belief back from its neighbours. One factor on the log-odds
/// brings the mean confidence to the share of labels that is expected to be right.
/// </summary>
internal static class Calibration
{
    private const double MaxInverseTemperature = 4;

    /// <summary>Log-odds of 1,000 are then no certainty.</summary>
    private const double MinInverseTemperature = 1e-3;
    private const int Bisections = 10;

    /// <summary>
    /// The base clusterings' borders are not refined, so they agree less often than the labels are right.
    /// </summary>
    private const double MaxDoubt = 0.75;

    /// <summary>
    /// The held-out memberships are calibrated on hidden attributes, but take the clusters as known. Where those gain
    /// little more than they cost, they are in doubt themselves, and the base clusterings' agreement is the better
    /// guide.
    /// </summary>
    public static double ShareRight(HeldOutScore heldOut, int[] labels, Consensus consensus)
    {
        int k = consensus.Shares.Columns;
        (double gain, FloatMatrix memberships) = heldOut.Assess(labels, k);
        double cost = ClusterCount.CostOfClusters(heldOut.Nodes, k);
        double doubt = MaxDoubt * (gain > cost ? Math.Pow(cost / gain, 2) : 1);

        double byHeldOut = memberships.MeanAt(labels);
        double byEnsemble = consensus.Shares.MeanAt(consensus.Labels);
        return byHeldOut - (doubt * Math.Max(0, byHeldOut - byEnsemble));
    }

    public static double InverseTemperature(Backend backend, FloatMatrix logOdds, double shareRight)
    {
        int[] labels = logOdds.ArgMax();
        double low = MinInverseTemperature;
        double high = MaxInverseTemperature;
        for (int step = 0; step < Bisections; step++)
        {
            double middle = Math.Sqrt(low * high);
            if (backend.Softmax(logOdds, middle).MeanAt(labels) > shareRight)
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
