using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>Lloyd's algorithm from a k-means++ start. A GPU takes its steps as <see cref="KMeansStep"/>.</summary>
/// <param name="space">Holds the points.</param>
/// <param name="present">[point]: 1, and 0 beyond the last.</param>
/// <param name="labels">[point], written.</param>
internal readonly unsafe struct KMeansRun<T>(RunSpace space, View<float> present, View<int> labels)
    where T : unmanaged, ILanes<T>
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
            PlaceCentre(cluster, PointWhereDistancesPass(uniforms[cluster] * total));
        }

        bool moved = true;
        for (int step = 0; step < maxSteps && moved && cancelled[0] == 0; step++)
        {
            SetDiscriminant();
            Assign();
            ClusterSums.ByLabel<T>(space, labels);
            moved = MoveCentres();
        }
    }

    private void PlaceCentre(int cluster, int point)
    {
        for (int dimension = 0; dimension < space.Points.Dimensions; dimension++)
        {
            space.Means.At(cluster, space.Width)[dimension] = space.Rows.At(point, space.Width)[dimension];
        }
    }

    /// <summary>Lowers each point's squared distance from the centres to that from this one, and sums them.</summary>
    [MethodImpl(AggressiveOptimization)]
    private float KeepNearer(int cluster)
    {
        PointColumns points = space.Points;
        float* centre = space.Means.At(cluster, space.Width);
        space.Totals.Clear(rows: 1);
        for (int point = 0; point < points.Pitch; point += T.Count)
        {
            T distance = points.SquaredDistance<T>(point, centre, step: 1) * T.Load(present.Pointer + point);
            T before = cluster == 0 ? distance : T.Load(space.Weights.Pointer + point);
            T nearest = T.IfLess(distance, before, distance, before);
            nearest.Store(space.Weights.Pointer + point);
            PartialSums.Add(space.Totals.Of(point), nearest);
        }

        return space.Totals.Total(row: 0);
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
        for (int cluster = 0; cluster < width; cluster++)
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
    }

    [MethodImpl(AggressiveOptimization)]
    private void Assign()
    {
        PointColumns points = space.Points;
        Discriminant discriminant = space.Discriminant;
        for (int point = 0; point < points.Pitch; point += T.Count)
        {
            float* scores = space.Scores.Of(point);
            discriminant.Score<T>(points, point, scores, PartialSums.Pitch);
            discriminant.Best(scores, PartialSums.Pitch, out T label);
            label.Store((float*)labels.Pointer + point);
        }
    }

    /// <summary>
    /// Puts each centre at the mean of its points, and says whether any moved. One without points stays.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private bool MoveCentres()
    {
        bool moved = false;
        for (int cluster = 0; cluster < space.Clusters; cluster++)
        {
            float* centre = space.Means.At(cluster, space.Width);
            float* sum = space.Sums.At(cluster, space.Width);
            for (int dimension = 0; dimension < space.Points.Dimensions && space.Sizes[cluster] > 0; dimension++)
            {
                float mean = sum[dimension] / space.Sizes[cluster];
                moved |= mean != centre[dimension];
                centre[dimension] = mean;
            }
        }

        return moved;
    }
}
