using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>EM for Gaussian clusters that share one covariance, from labels to labels.</summary>
/// <param name="space">Holds the points.</param>
/// <param name="present">[point]: 1, and 0 beyond the last.</param>
/// <param name="labels">[point]: the start, which is replaced by the likeliest clusters.</param>
internal readonly unsafe struct MixtureRun<T>(RunSpace space, View<float> present, View<int> labels)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The mean squared change in a point's memberships below which they count as still.</summary>
    private const float Settled = 5e-5f;

    public void Run(int maxSteps, View<int> cancelled)
    {
        ClusterSums.ByWeight<T>(space, space.Points.Values, space.Points.Dimensions, space.Scatter);
        ClusterSums.ByLabel<T>(space, labels);
        StartFromLabels();

        bool isMoving = true;
        for (int step = 0; step < maxSteps && isMoving && cancelled[0] == 0; step++)
        {
            new TiedFit<T>(space).Run();
            isMoving = Assign() > Settled * space.Count;
            if (isMoving)
            {
                ClusterSums.ByWeight<T>(space, space.Weights, space.Clusters, space.Sums);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void StartFromLabels()
    {
        int pitch = space.Points.Pitch;
        for (int point = 0; point < pitch; point += T.Count)
        {
            T label = T.BitsToFloat(T.Load((float*)labels.Pointer + point));
            for (int cluster = 0; cluster < Discriminant.RowsFor(space.Clusters); cluster++)
            {
                T gap = label - T.Splat(cluster);
                T.IfLess(gap * gap, T.Splat(0.5f), T.Load(present.Pointer + point), default)
                    .Store(space.Weights.At(cluster, pitch) + point);
            }
        }
    }

    /// <summary>
    /// The E step, which also sums the clusters' sizes. It returns the squared change of the memberships.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private float Assign()
    {
        int clusters = space.Clusters;
        space.Totals.Clear(clusters + 1);
        for (int point = 0; point < space.Points.Pitch; point += T.Count)
        {
            AssignPoints(point);
        }

        for (int cluster = 0; cluster < clusters; cluster++)
        {
            space.Sizes[cluster] = space.Totals.Total(cluster);
        }

        return space.Totals.Total(row: clusters);
    }

    [MethodImpl(AggressiveOptimization)]
    private void AssignPoints(int point)
    {
        Discriminant discriminant = space.Discriminant;
        float* scores = space.Scores.Of(point);
        float* end = scores + (space.Clusters * PartialSums.Pitch);
        discriminant.Score<T>(space.Points, point, scores, PartialSums.Pitch);
        T best = discriminant.Best(scores, PartialSums.Pitch, out T label);
        label.Store((float*)labels.Pointer + point);

        T total = default;
        for (float* score = scores; score < end; score += PartialSums.Pitch)
        {
            T odds = SoftmaxRules.Weight(T.Load(score) - best);
            odds.Store(score);
            total += odds;
        }

        T share = T.Load(present.Pointer + point) / total;
        T change = default;
        float* membership = space.Weights.Pointer + point;
        float* size = space.Totals.Of(point);
        int pitch = space.Points.Pitch;
        for (
            float* score = scores;
            score < end;
            score += PartialSums.Pitch, size += PartialSums.Pitch, membership += pitch
        )
        {
            T posterior = T.Load(score) * share;
            T move = posterior - T.Load(membership);
            change.AddProduct(move, move);
            posterior.Store(membership);
            PartialSums.Add(size, posterior);
        }

        PartialSums.Add(size, change);
    }
}
