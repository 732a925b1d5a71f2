using System.Collections.Concurrent;

namespace Gfl.IO.Spatial;

/// <summary>
/// Nearest neighbours among a subset of points. The tree depends only on the input, so ties break the same way on
/// every run.
/// </summary>
internal sealed class KdTree
{
    private const int LeafSize = 8;

    /// <summary>About this many points of a range decide which of its axes is the widest.</summary>
    private const int SampledPoints = 64;

    /// <summary>A smaller range is not worth a thread.</summary>
    private const int MinPointsPerThread = 1 << 14;

    /// <summary>
    /// Selection is faster than sorting, but breaks a lattice's ties otherwise. Up to here, where speed hardly matters,
    /// a lattice keeps the graph that stored models were fitted on.
    /// </summary>
    private const int MaxSortedPoints = 1 << 14;

    /// <summary>[place][axis]. Each range of places is split at its middle, along the axis kept there.</summary>
    private readonly double[] coordinates;
    private readonly int dimensions;
    private readonly int[] points;
    private readonly byte[] axes;
    private readonly ParallelOptions parallel;

    /// <param name="ofAll">[point][axis].</param>
    /// <param name="dimensions">The number of axes.</param>
    /// <param name="members">The points to keep.</param>
    /// <param name="parallel">The threads that may be used, and what stops them.</param>
    public KdTree(double[] ofAll, int dimensions, IEnumerable<int> members, ParallelOptions parallel)
    {
        this.dimensions = dimensions;
        this.parallel = parallel;
        points = [.. members];
        axes = new byte[points.Length];
        coordinates = new double[points.Length * dimensions];
        for (int place = 0; place < points.Length; place++)
        {
            ofAll.AsSpan(points[place] * dimensions, dimensions).CopyTo(coordinates.AsSpan(place * dimensions));
        }

        Build(first: 0, end: points.Length, parallel.MaxDegreeOfParallelism);
    }

    /// <summary>The members, in the order of their places.</summary>
    public ReadOnlySpan<int> Points => points;

    /// <summary>Writes [place][count]: the nearest other members, the nearest first. There must be that many.</summary>
    public void FindNearest(int count, Memory<int> found)
    {
        if (points.Length <= MinPointsPerThread)
        {
            FindNearest(first: 0, end: points.Length, count, found.Span);
            return;
        }

        Parallel.ForEach(Partitioner.Create(0, points.Length, MinPointsPerThread), parallel, range =>
            FindNearest(range.Item1, range.Item2, count, found.Span)
        );
    }

    /// <summary>An empty slot holds NaN, so that it is filled even by a distance that overflows.</summary>
    [MethodImpl(AggressiveInlining)]
    private static bool Beats(double distance, double slot) => !(distance >= slot);

    private double At(int place, int axis) => coordinates[(place * dimensions) + axis];

    private void FindNearest(int first, int end, int count, Span<int> found)
    {
        double[] distances = new double[count];
        for (int place = first; place < end; place++)
        {
            parallel.CancellationToken.ThrowIfCancellationRequested();
            Array.Fill(distances, double.NaN);
            Search(place, first: 0, end: points.Length, found.Slice(place * count, count), distances);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Build(int first, int end, int threads)
    {
        if (end - first <= LeafSize)
        {
            return;
        }

        parallel.CancellationToken.ThrowIfCancellationRequested();
        int axis = WidestAxis(first, end);
        int middle = first + ((end - first) / 2);
        axes[middle] = (byte)axis;
        if (points.Length <= MaxSortedPoints)
        {
            Sort(first, end, axis);
        }
        else
        {
            Select(first, end - 1, middle, axis);
        }

        if (threads > 1 && end - first > MinPointsPerThread)
        {
            BuildSideBySide(first, middle, end, threads);
        }
        else
        {
            Build(first, middle, threads: 1);
            Build(middle + 1, end, threads: 1);
        }
    }

    private void BuildSideBySide(int first, int middle, int end, int threads) =>
        Parallel.Invoke(
            parallel,
            () => Build(first, middle, threads / 2),
            () => Build(middle + 1, end, threads - (threads / 2))
        );

    [MethodImpl(AggressiveOptimization)]
    private void Sort(int first, int end, int axis)
    {
        int[] places = [.. Enumerable.Range(first, end - first)];
        Array.Sort(Array.ConvertAll(places, place => At(place, axis)), places);
        int[] sortedPoints = Array.ConvertAll(places, place => points[place]);
        double[] sorted = new double[places.Length * dimensions];
        for (int index = 0; index < places.Length; index++)
        {
            coordinates.AsSpan(places[index] * dimensions, dimensions).CopyTo(sorted.AsSpan(index * dimensions));
        }

        sortedPoints.CopyTo(points, first);
        sorted.CopyTo(coordinates, first * dimensions);
    }

    /// <summary>
    /// Hoare's quickselect: no point before the wanted place is left higher, and none after it lower.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Select(int first, int last, int wanted, int axis)
    {
        // Irregular pivots, so that no usual order of the input, such as a lattice's, is slow.
        for (uint draw = (uint)wanted; first < last; )
        {
            draw = (draw * 1664525) + 1013904223;
            double pivot = At(first + (int)(draw * (ulong)(last - first + 1) >> 32), axis);
            int low = first;
            int high = last;
            while (low <= high)
            {
                while (At(low, axis) < pivot)
                {
                    low++;
                }

                while (At(high, axis) > pivot)
                {
                    high--;
                }

                if (low <= high)
                {
                    Swap(low++, high--);
                }
            }

            first = high < wanted ? low : first;
            last = wanted < low ? high : last;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Swap(int place, int other)
    {
        (points[place], points[other]) = (points[other], points[place]);
        for (int axis = 0; axis < dimensions; axis++)
        {
            ref double own = ref coordinates[(place * dimensions) + axis];
            ref double theirs = ref coordinates[(other * dimensions) + axis];
            (own, theirs) = (theirs, own);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private int WidestAxis(int first, int end)
    {
        int step = 1 + ((end - first) / SampledPoints);
        int widestAxis = 0;
        double widest = -1;
        for (int axis = 0; axis < dimensions; axis++)
        {
            double min = double.MaxValue;
            double max = double.MinValue;
            for (int index = first; index < end; index += step)
            {
                double coordinate = At(index, axis);
                min = Math.Min(min, coordinate);
                max = Math.Max(max, coordinate);
            }

            if (max - min > widest)
            {
                widest = max - min;
                widestAxis = axis;
            }
        }

        return widestAxis;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Search(int place, int first, int end, Span<int> found, Span<double> distances)
    {
        if (end - first <= LeafSize)
        {
            for (int index = first; index < end; index++)
            {
                Consider(place, index, found, distances);
            }

            return;
        }

        int middle = first + ((end - first) / 2);
        double gap = At(place, axes[middle]) - At(middle, axes[middle]);
        bool isBelow = gap < 0;
        int nearFirst = isBelow ? first : middle + 1;
        int nearEnd = isBelow ? middle : end;
        Search(place, nearFirst, nearEnd, found, distances);

        // Nothing on the far side is nearer than the plane that splits the two.
        if (Beats(gap * gap, distances[^1]))
        {
            int farFirst = isBelow ? middle + 1 : first;
            int farEnd = isBelow ? end : middle;
            Consider(place, middle, found, distances);
            Search(place, farFirst, farEnd, found, distances);
        }
    }

    /// <summary>Inserts the other point among those found, if it is nearer than the last of them.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Consider(int place, int other, Span<int> found, Span<double> distances)
    {
        double distance = SquaredDistance(place, other);
        if (other == place || !Beats(distance, distances[^1]))
        {
            return;
        }

        int slot = found.Length - 1;
        while (slot > 0 && Beats(distance, distances[slot - 1]))
        {
            found[slot] = found[slot - 1];
            distances[slot] = distances[slot - 1];
            slot--;
        }

        found[slot] = points[other];
        distances[slot] = distance;
    }

    [MethodImpl(AggressiveInlining)]
    private double SquaredDistance(int place, int other)
    {
        double sum = 0;
        for (int axis = 0; axis < dimensions; axis++)
        {
            double difference = At(place, axis) - At(other, axis);
            sum += difference * difference;
        }

        return sum;
    }
}
