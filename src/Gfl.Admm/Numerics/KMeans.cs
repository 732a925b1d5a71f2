using Gfl.Kernels.Clustering;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Numerics;

/// <summary>Lloyd's algorithm from k-means++ starts, on one set of points.</summary>
internal sealed class KMeans
{
    private const int DefaultSteps = 100;

    private readonly Backend backend;
    private readonly FloatMatrix points;
    private readonly PointColumns columns;

    /// <summary>[point][countedWidth]: each point followed by a 1, so that a cluster's sum ends in its size.</summary>
    private readonly DeviceArray<float> countedRows;
    private readonly int countedWidth;

    /// <summary>Each point's nearest centre, and its squared distance from it.</summary>
    private readonly DeviceArray<int> labels;
    private readonly DeviceArray<float> distances;
    private readonly float[] hostDistances;

    public KMeans(Arena arena, FloatMatrix points)
    {
        backend = arena.Backend;
        this.points = points;
        columns = DevicePoints.Upload(arena, points);

        FloatMatrix counted = points.WithOnes();
        countedWidth = counted.Columns;
        countedRows = arena.Upload<float>(counted.Values);

        labels = arena.Allocate<int>(columns.Pitch);
        distances = arena.Allocate<float>(columns.Pitch);
        hostDistances = new float[points.Rows];
    }

    /// <summary>The start that ends with the least sum of squared distances.</summary>
    public Partition Best(int k, int starts, int seed, int steps = DefaultSteps)
    {
        IEnumerable<Partition> partitions = Enumerable.Range(0, starts).Select(start => Start(k, seed, start, steps));
        return partitions.MinBy(partition => partition.Inertia)!;
    }

    /// <summary>One run, from the random centres that the seed and the number of the start give.</summary>
    public Partition Start(int k, int seed, int start, int steps)
    {
        var random = new RandomStream(seed, RandomUse.Centres, start);
        return Improve(DrawCentres(k, random), steps);
    }

    /// <summary>Moves the given centres until they stand still.</summary>
    public Partition Improve(FloatMatrix centres, int steps)
    {
        using var arena = new Arena(backend);
        int k = centres.Rows;
        DeviceArray<float> deviceCentres = arena.Allocate<float>(centres.Values.Length);
        var reduction = new RowReduction(arena, ClusterSums.BlocksFor(points.Rows), k * countedWidth);
        var sums = new FloatMatrix(k, countedWidth);
        bool moved = true;
        for (int step = 0; step < steps && moved; step++)
        {
            Assign(centres, deviceCentres);
            backend.Map(new ClusterSums(countedRows, points.Rows, countedWidth, labels, k, reduction.Terms));
            reduction.Sum().Read(sums.Values);
            moved = MoveCentres(centres, sums);
        }

        int[] assigned = new int[points.Rows];
        labels.Read(assigned);
        return new Partition(assigned, centres, Inertia: ReadDistances());
    }

    /// <summary>
    /// Puts each centre at the mean of its points, and says whether any moved. One without points stays.
    /// </summary>
    private static bool MoveCentres(FloatMatrix centres, FloatMatrix sums)
    {
        bool moved = false;
        for (int cluster = 0; cluster < centres.Rows; cluster++)
        {
            Span<float> centre = centres[cluster];
            Span<float> sum = sums[cluster];
            float size = sum[centre.Length];
            if (size == 0)
            {
                continue;
            }

            for (int dimension = 0; dimension < centre.Length; dimension++)
            {
                float mean = sum[dimension] / size;
                moved |= mean != centre[dimension];
                centre[dimension] = mean;
            }
        }

        return moved;
    }

    /// <summary>
    /// Draws each further centre with probability in proportion to its squared distance from those so far.
    /// </summary>
    private FloatMatrix DrawCentres(int k, RandomStream random)
    {
        using var arena = new Arena(backend);
        DeviceArray<float> deviceCentres = arena.Allocate<float>(points.Columns);
        var centres = new FloatMatrix(k, points.Columns);
        int first = random.NextBelow(points.Rows);
        points[first].CopyTo(centres[0]);
        float[] nearest = new float[points.Rows];
        Array.Fill(nearest, float.MaxValue);
        for (int cluster = 1; cluster < k; cluster++)
        {
            Assign(centres.Select([cluster - 1]), deviceCentres);
            double total = KeepNearer(nearest);
            int next = PointWhereDistancesPass(nearest, random.NextUniform() * total);
            points[next].CopyTo(centres[cluster]);
        }

        return centres;
    }

    /// <summary>
    /// The first point at which the running sum of squared distances exceeds the target, or else the last.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static int PointWhereDistancesPass(float[] nearest, double target)
    {
        int last = nearest.Length - 1;
        double remaining = target;
        for (int point = 0; point < last; point++)
        {
            remaining -= nearest[point];
            if (remaining is < 0 or double.NaN)
            {
                return point;
            }
        }

        return last;
    }

    /// <summary>Lowers each squared distance to that of the last assignment, and returns their sum.</summary>
    [MethodImpl(AggressiveOptimization)]
    private double KeepNearer(float[] nearest)
    {
        distances.Read(hostDistances);
        double total = 0;
        for (int point = 0; point < nearest.Length; point++)
        {
            nearest[point] = float.MinNative(nearest[point], hostDistances[point]);
            total += nearest[point];
        }

        return total;
    }

    /// <summary>Finds each point's nearest centre.</summary>
    private void Assign(FloatMatrix centres, DeviceArray<float> deviceCentres)
    {
        deviceCentres.Write(centres.Values);
        backend.Map(new NearestCentre(columns, deviceCentres, centres.Rows, labels, distances));
    }

    /// <summary>Brings the squared distances to the host, and returns their sum.</summary>
    private double ReadDistances()
    {
        distances.Read(hostDistances);
        double total = 0;
        foreach (float distance in hostDistances)
        {
            total += distance;
        }

        return total;
    }
}

/// <summary>A k-means solution. A cluster may be empty when there are fewer distinct points than clusters.</summary>
/// <param name="Labels">Of each point.</param>
/// <param name="Centres">[cluster][dimension].</param>
/// <param name="Inertia">The sum of the squared distances from the points to their centres.</param>
internal sealed record Partition(int[] Labels, FloatMatrix Centres, double Inertia);
