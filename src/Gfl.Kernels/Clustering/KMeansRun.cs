using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>Lloyd's algorithm from a k-means++ start, by one thread block.</summary>
/// <param name="block">Takes the products.</param>
/// <param name="space">Holds the points.</param>
/// <param name="present">[point]: 1, and 0 beyond the last.</param>
/// <param name="labels">[point], written.</param>
internal readonly unsafe struct KMeansRun<T, TBlock>(
    TBlock block,
    RunSpace space,
    View<float> present,
    View<int> labels
)
    where T : unmanaged, ILanes<T>
    where TBlock : struct, IBlockProducts
{
    /// <param name="uniforms">[cluster]: what each centre is drawn by.</param>
    /// <param name="maxSteps">It stops sooner if no centre moves.</param>
    /// <param name="cancelled">See <see cref="Arena.CancellationFlag"/>.</param>
    public void Run(View<float> uniforms, int maxSteps, View<int> cancelled)
    {
        PlaceCentre(cluster: 0, point: Math.Min((int)(uniforms[0] * space.Count), space.Count - 1));
        for (int cluster = 1; cluster < space.Clusters; cluster++)
        {
            float total = KeepNearer(cluster - 1);
            PlaceCentre(cluster, TBlock.ThreadIndex == 0 ? PointWhereDistancesPass(uniforms[cluster] * total) : 0);
        }

        bool moved = true;
        for (int step = 0; step < maxSteps && moved && cancelled[0] == 0; step++)
        {
            SetDiscriminant();
            Assign();
            block.SumByLabel<T>(space, labels);
            moved = MoveCentres();
        }
    }

    private void PlaceCentre(int cluster, int point)
    {
        for (int dimension = 0; dimension < space.Points.Dimensions && TBlock.ThreadIndex == 0; dimension++)
        {
            space.Means.At(cluster, space.Width)[dimension] = space.Rows.At(point, space.Width)[dimension];
        }

        TBlock.Barrier();
    }

    /// <summary>Lowers each point's squared distance from the centres to that from this one, and sums them.</summary>
    [MethodImpl(AggressiveOptimization)]
    private float KeepNearer(int cluster)
    {
        PointColumns points = space.Points;
        float* centre = space.Means.At(cluster, space.Width);
        block.PrepareCentre(centre, points.Dimensions);
        space.Totals.Clear<TBlock>(rows: 1);
        for (int point = TBlock.ThreadIndex * T.Count; point < points.Pitch; point += TBlock.Size * T.Count)
        {
            T distance = block.SquaredDistance<T>(points, point, centre) * T.Load(present.Pointer + point);
            T before = cluster == 0 ? distance : T.Load(space.Weights.Pointer + point);
            T nearest = T.IfLess(distance, before, distance, before);
            nearest.Store(space.Weights.Pointer + point);
            PartialSums.Add(space.Totals.Of<TBlock>(point), nearest);
        }

        TBlock.Barrier();
        return space.Totals.JointTotal<TBlock>(row: 0);
    }

    /// <summary>
    /// The first point at which the running sum of squared distances exceeds the target, or else the last.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private int PointWhereDistancesPass(float target)
    {
        float* distances = space.Weights;
        int last = space.Count - 1;
        int point = 0;
        for (float passed = distances[0]; passed <= target && point < last; passed += distances[point])
        {
            point++;
        }

        return point;
    }

    /// <summary>
    /// |x - c|^2 = |x|^2 - 2 (x c - |c|^2 / 2), so the nearest centre has the highest of those scores.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void SetDiscriminant()
    {
        int width = space.Discriminant.Width;
        for (int cluster = TBlock.ThreadIndex; cluster < width; cluster += TBlock.Size)
        {
            float* slope = space.Discriminant.Values.Pointer + cluster;
            float squares = 0;
            for (int dimension = 0; dimension < space.Points.Dimensions; dimension++, slope += width)
            {
                *slope = cluster < space.Clusters ? space.Means.At(cluster, space.Width)[dimension] : 0;
                squares += *slope * *slope;
            }

            *slope = -squares / 2;
        }

        TBlock.Barrier();
    }

    [MethodImpl(AggressiveOptimization)]
    private void Assign()
    {
        PointColumns points = space.Points;
        Discriminant discriminant = space.Discriminant;
        block.Prepare(discriminant, points.Dimensions);
        for (int point = TBlock.ThreadIndex * T.Count; point < points.Pitch; point += TBlock.Size * T.Count)
        {
            T label = block.Likeliest<T>(discriminant, points, point, space.Scores.Of<TBlock>(point));
            label.Store((float*)labels.Pointer + point);
        }

        TBlock.Barrier();
    }

    /// <summary>
    /// Puts each centre at the mean of its points, and says whether any moved. One without points stays.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private bool MoveCentres()
    {
        space.Totals.Clear<TBlock>(rows: 1);
        for (int cluster = TBlock.ThreadIndex; cluster < space.Clusters; cluster += TBlock.Size)
        {
            float* centre = space.Means.At(cluster, space.Width);
            float* sum = space.Sums.At(cluster, space.Width);
            for (int dimension = 0; dimension < space.Points.Dimensions && space.Sizes[cluster] > 0; dimension++)
            {
                float mean = sum[dimension] / space.Sizes[cluster];
                *space.Totals.Of<TBlock>(TBlock.ThreadIndex) += mean == centre[dimension] ? 0f : 1f;
                centre[dimension] = mean;
            }
        }

        TBlock.Barrier();
        bool moved = space.Totals.JointTotal<TBlock>(row: 0) > 0;
        TBlock.Barrier();
        return moved;
    }
}
