using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>EM for Gaussian clusters that share one covariance, from labels to labels, by one thread block.</summary>
/// <param name="block">Takes the products.</param>
/// <param name="space">Holds the points.</param>
/// <param name="present">[point]: 1, and 0 beyond the last.</param>
/// <param name="labels">[point]: the start, which is replaced by the likeliest clusters.</param>
internal readonly unsafe struct MixtureRun<T, TBlock>(
    TBlock block,
    RunSpace space,
    View<float> present,
    View<int> labels
)
    where T : unmanaged, ILanes<T>
    where TBlock : struct, IBlockProducts
{
    /// <summary>The mean squared change in a point's memberships below which they count as still.</summary>
    private const float Settled = 5e-5f;

    public void Run(int maxSteps, View<int> cancelled)
    {
        block.SumByWeight<T>(space, space.Points.Values, space.Points.Dimensions, space.Scatter);
        block.SumByLabel<T>(space, labels);
        StartFromLabels();

        bool isMoving = true;
        for (int step = 0; step < maxSteps && isMoving && cancelled[0] == 0; step++)
        {
            new TiedFit<T, TBlock>(space).Run();
            isMoving = Assign() > Settled * space.Count;
            if (isMoving)
            {
                block.SumByWeight<T>(space, space.Weights, space.Clusters, space.Sums);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void StartFromLabels()
    {
        int pitch = space.Points.Pitch;
        for (int point = TBlock.ThreadIndex * T.Count; point < pitch; point += TBlock.Size * T.Count)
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
        block.Prepare(space.Discriminant, space.Points.Dimensions);
        space.Totals.Clear<TBlock>(clusters + 1);
        for (int point = TBlock.ThreadIndex * T.Count; point < space.Points.Pitch; point += TBlock.Size * T.Count)
        {
            AssignPoints(point);
        }

        TBlock.Barrier();
        for (int cluster = TBlock.ThreadIndex; cluster < clusters; cluster += TBlock.Size)
        {
            space.Sizes[cluster] = space.Totals.Total<TBlock>(cluster);
        }

        float change = space.Totals.JointTotal<TBlock>(row: clusters);
        TBlock.Barrier();
        return change;
    }

    [MethodImpl(AggressiveOptimization)]
    private void AssignPoints(int point)
    {
        Discriminant discriminant = space.Discriminant;
        float* scores = space.Scores.Of<TBlock>(point);
        float* end = scores + (space.Clusters * PartialSums.Pitch);
        block.Score<T>(discriminant, space.Points, point, scores, PartialSums.Pitch);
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
        float* size = space.Totals.Of<TBlock>(point);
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
