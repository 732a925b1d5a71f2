using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// Fits the prior softmax(biases + coupling guess) to the likelihood of the points' own scores, by one crew: Newton's
/// steps for the coupling, and iterative scaling for the biases.
/// </summary>
internal readonly unsafe struct PriorRun<T, TCrew>(PriorSpace space, View<float> present)
    where T : unmanaged, ILanes<T>
    where TCrew : struct, ICrew
{
    private const int Pair = 2 * Strands.Pitch;

    /// <summary>The log-likelihood at the last step. A coupling of 0 stays 0.</summary>
    [MethodImpl(AggressiveOptimization)]
    public float Fit(View<float> logShares, bool startsFromShares, float coupling, int steps)
    {
        int clusters = space.Clusters;
        for (int cluster = TCrew.Member; cluster < clusters; cluster += TCrew.Size)
        {
            space.Biases[cluster] = startsFromShares ? logShares[cluster] : 0;
        }

        float likelihood = 0;
        for (int step = 0; step < steps; step++)
        {
            TCrew.Meet();
            space.Totals.Clear<TCrew>((2 * clusters) + PriorSpace.Terms);
            for (int point = TCrew.Member * T.Count; point < space.Pitch; point += TCrew.Size * T.Count)
            {
                Weigh(point, T.Splat(coupling), keepsMemberships: step == steps - 1);
            }

            TCrew.Meet();
            likelihood = space.Totals.JointTotal<TCrew>(2 * clusters);
            coupling = Improve(coupling);
        }

        return likelihood;
    }

    private float Improve(float coupling)
    {
        int clusters = space.Clusters;
        for (int cluster = TCrew.Member; cluster < clusters; cluster += TCrew.Size)
        {
            float size = space.Totals.Total<TCrew>(2 * cluster);
            space.Biases[cluster] += PriorRules.ChangeOfBias(size, space.Totals.Total<TCrew>((2 * cluster) + 1));
        }

        float slope = space.Totals.JointTotal<TCrew>((2 * clusters) + 1);
        return PriorRules.NextCoupling(coupling, slope, curvature: space.Totals.JointTotal<TCrew>((2 * clusters) + 2));
    }

    /// <summary>Adds the posteriors and the priors of consecutive points to the totals.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Weigh(int point, T coupling, bool keepsMemberships)
    {
        int clusters = space.Clusters;
        long pitch = space.Pitch;
        float* guesses = space.Guesses.Pointer + point;
        float* scores = space.Scores.Pointer + point;
        float* odds = space.Odds.Of<TCrew>(point);

        T best = T.Splat(float.MinValue);
        T bestPrior = best;
        for (int cluster = 0; cluster < clusters; cluster++)
        {
            T prior = T.Fma(coupling, T.Load(guesses + (cluster * pitch)), T.Splat(space.Biases[cluster]));
            T joint = prior + T.Load(scores + (cluster * pitch));
            joint.Store(odds + (cluster * Pair));
            prior.Store(odds + (cluster * Pair) + Strands.Pitch);
            best = T.Max(best, joint);
            bestPrior = T.Max(bestPrior, prior);
        }

        T total = default;
        T mean = default;
        T priorTotal = default;
        T priorMean = default;
        T priorSquare = default;
        for (float* pair = odds; pair < odds + (clusters * Pair); pair += Pair, guesses += pitch)
        {
            T guess = T.Load(guesses);
            T posterior = SoftAssign.Weight(T.Load(pair) - best);
            T prior = SoftAssign.Weight(T.Load(pair + Strands.Pitch) - bestPrior);
            posterior.Store(pair);
            prior.Store(pair + Strands.Pitch);
            total += posterior;
            priorTotal += prior;
            mean.AddProduct(posterior, guess);
            priorMean.AddProduct(prior, guess);
            priorSquare.AddProduct(prior * guess, guess);
        }

        T counts = T.Load(present.Pointer + point);
        T share = counts / total;
        T priorShare = counts / priorTotal;
        float* totals = space.Totals.Of<TCrew>(point);
        for (int cluster = 0; cluster < clusters; cluster++, odds += Pair, totals += Pair)
        {
            T membership = T.Load(odds) * share;
            Strands.Add(totals, membership);
            Strands.Add(totals + Strands.Pitch, T.Load(odds + Strands.Pitch) * priorShare);
            if (keepsMemberships)
            {
                membership.Store(space.Memberships.At(cluster, space.Pitch) + point);
            }
        }

        priorMean *= priorShare;
        Strands.Add(totals, counts * (best - bestPrior + LaneMath.Log(total / priorTotal)));
        Strands.Add(totals + Strands.Pitch, (mean * share) - priorMean);
        Strands.Add(totals + Pair, (priorSquare * priorShare) - (priorMean * priorMean));
    }
}
