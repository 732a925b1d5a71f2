using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// Fits the prior softmax(biases + coupling prediction) to the likelihood of the points' own scores: Newton's steps for
/// the coupling, and iterative scaling for the biases. It serves many small problems, each on one thread. For one
/// problem on all nodes, <see cref="LabelPriorTerms"/> and <see cref="LabelPriorStep"/> spread the same step over the
/// device.
/// </summary>
internal readonly unsafe struct LabelPriorRun<T>(LabelPriorSpace space, View<float> present)
    where T : unmanaged, ILanes<T>
{
    private const int Pair = 2 * PartialSums.Pitch;

    /// <summary>The log-likelihood at the last step. A coupling of 0 stays 0.</summary>
    [MethodImpl(AggressiveOptimization)]
    public float Fit(View<float> logShares, bool startsFromShares, float coupling, int steps)
    {
        int clusters = space.Clusters;
        for (int cluster = 0; cluster < clusters; cluster++)
        {
            space.Biases[cluster] = startsFromShares ? logShares[cluster] : 0;
        }

        float likelihood = 0;
        for (int step = 0; step < steps; step++)
        {
            space.Totals.Clear((2 * clusters) + LabelPriorSpace.Terms);
            for (int point = 0; point < space.Pitch; point += T.Count)
            {
                Weigh(point, T.Splat(coupling), isLast: step == steps - 1);
            }

            likelihood = space.Totals.Total(2 * clusters);
            coupling = Improve(coupling);
        }

        return likelihood;
    }

    private float Improve(float coupling)
    {
        int clusters = space.Clusters;
        for (int cluster = 0; cluster < clusters; cluster++)
        {
            float size = space.Totals.Total(2 * cluster);
            space.Biases[cluster] += LabelPriorRules.ChangeOfBias(size, space.Totals.Total((2 * cluster) + 1));
        }

        float slope = space.Totals.Total((2 * clusters) + 1);
        return LabelPriorRules.NextCoupling(coupling, slope, curvature: space.Totals.Total((2 * clusters) + 2));
    }

    /// <summary>
    /// Adds the posteriors and priors of some points to the totals, and in the last step their likelihood.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Weigh(int point, T coupling, bool isLast)
    {
        int clusters = space.Clusters;
        long pitch = space.Pitch;
        float* predictions = space.Predictions.Pointer + point;
        float* scores = space.Scores.Pointer + point;
        float* odds = space.Odds.Of(point);

        T best = T.Splat(float.MinValue);
        T bestPrior = best;
        for (int cluster = 0; cluster < clusters; cluster++)
        {
            T prior = T.Fma(coupling, T.Load(predictions + (cluster * pitch)), T.Splat(space.Biases[cluster]));
            T joint = prior + T.Load(scores + (cluster * pitch));
            joint.Store(odds + (cluster * Pair));
            prior.Store(odds + (cluster * Pair) + PartialSums.Pitch);
            best = T.Max(best, joint);
            bestPrior = T.Max(bestPrior, prior);
        }

        FieldMoments<T> moments = default;
        for (float* pair = odds; pair < odds + (clusters * Pair); pair += Pair, predictions += pitch)
        {
            T posterior = SoftmaxRules.Weight(T.Load(pair) - best);
            T prior = SoftmaxRules.Weight(T.Load(pair + PartialSums.Pitch) - bestPrior);
            posterior.Store(pair);
            prior.Store(pair + PartialSums.Pitch);
            moments.Add(posterior, prior, T.Load(predictions));
        }

        T counts = T.Load(present.Pointer + point);
        T share = counts / moments.Total;
        T priorShare = counts / moments.PriorTotal;
        float* totals = space.Totals.Of(point);
        for (int cluster = 0; cluster < clusters; cluster++, odds += Pair, totals += Pair)
        {
            T membership = T.Load(odds) * share;
            PartialSums.Add(totals, membership);
            PartialSums.Add(totals + PartialSums.Pitch, T.Load(odds + PartialSums.Pitch) * priorShare);
            if (isLast)
            {
                membership.Store(space.Memberships.At(cluster, space.Pitch) + point);
            }
        }

        if (isLast)
        {
            PartialSums.Add(totals, counts * (best - bestPrior + LaneMath.Log(moments.Total / moments.PriorTotal)));
        }

        PartialSums.Add(totals + PartialSums.Pitch, moments.Slope(share, priorShare));
        PartialSums.Add(totals + Pair, moments.Curvature(priorShare));
    }
}
