using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;
using Gfl.Kernels.Linear;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Clusters;

/// <summary>A k-means solution. A cluster may be empty when there are fewer distinct points than clusters.</summary>
internal sealed record Partition(int[] Labels, FloatMatrix Centres, double Inertia);

/// <summary>Lloyd's algorithm from k-means++ starts, on one set of points.</summary>
internal sealed class KMeans
{
    private readonly Backend backend;
    private readonly FloatMatrix points;
    private readonly PointColumns columns;
    private readonly DeviceArray<float> countedRows;
    private readonly int countedWidth;
    private readonly DeviceArray<int> labels;
    private readonly DeviceArray<float> distances;
    private readonly float[] hostDistances;

    public KMeans(Arena arena, FloatMatrix points)
    {
        (backend, this.points) = (arena.Backend, points);
        columns = DevicePoints.Upload(arena, points);
        FloatMatrix counted = points.WithOnes();
        countedWidth = counted.Columns;
        countedRows = arena.Upload<float>(counted.Values);
        labels = arena.Allocate<int>(columns.Pitch);
        distances = arena.Allocate<float>(columns.Pitch);
        hostDistances = new float[points.Rows];
    }

    /// <summary>The start that ends with the least sum of squared distances.</summary>
    public Partition Best(int k, int starts, int seed, int steps = 100) =>
        Enumerable
            .Range(0, starts)
            .Select(start => Start(k, seed, start, steps))
            .MinBy(partition => partition.Inertia)!;

    public Partition Start(int k, int seed, int start, int steps) =>
        Improve(Seed(k, new RandomStream(seed, RandomUse.Centres, start)), steps);

    /// <summary>Moves the given centres until they stand still.</summary>
    public Partition Improve(FloatMatrix centres, int steps)
    {
        using var arena = new Arena(backend);
        int k = centres.Rows;
        DeviceArray<float> deviceCentres = arena.Allocate<float>(centres.Values.Length);
        var reduction = new RowReduction(arena, ClusterSums.RowsFor(points.Rows), k * countedWidth);
        var sums = new FloatMatrix(k, countedWidth);
        bool moved = true;
        for (int step = 0; step < steps && moved; step++)
        {
            Assign(centres, k, deviceCentres);
            backend.Map(new ClusterSums(countedRows, points.Rows, countedWidth, labels, k, reduction.Terms));
            reduction.Sum().Read(sums.Values);
            moved = MoveCentres(centres, sums);
        }

        int[] assigned = new int[points.Rows];
        labels.Read(assigned);
        return new(assigned, centres, ReadDistances());
    }

    private static bool MoveCentres(FloatMatrix centres, FloatMatrix sums)
    {
        bool moved = false;
        for (int cluster = 0; cluster < centres.Rows; cluster++)
        {
            Span<float> centre = centres[cluster],
                sum = sums[cluster];
            for (int dimension = 0; dimension < centre.Length && sum[centre.Length] > 0; dimension++)
            {
                float mean = sum[dimension] / sum[centre.Length];
                moved |= mean != centre[dimension];
                centre[dimension] = mean;
            }
        }

        return moved;
    }

    /// <summary>Draws each further centre with probability in proportion to its squared distance from those so far.</summary>
    private FloatMatrix Seed(int k, RandomStream random)
    {
        using var arena = new Arena(backend);
        DeviceArray<float> deviceCentres = arena.Allocate<float>(k * points.Columns);
        var centres = new FloatMatrix(k, points.Columns);
        points[random.NextBelow(points.Rows)].CopyTo(centres[0]);
        for (int cluster = 1; cluster < k; cluster++)
        {
            Assign(centres, cluster, deviceCentres);
            double remaining = random.NextUniform() * ReadDistances();
            int point = 0;
            while (point < points.Rows - 1 && (remaining -= hostDistances[point]) >= 0)
            {
                point++;
            }

            points[point].CopyTo(centres[cluster]);
        }

        return centres;
    }

    private void Assign(FloatMatrix centres, int count, DeviceArray<float> deviceCentres)
    {
        deviceCentres.Write(centres.Values);
        backend.Map(new NearestCentre(columns, deviceCentres, count, labels, distances));
    }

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
