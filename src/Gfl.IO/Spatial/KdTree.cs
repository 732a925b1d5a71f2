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

    /// <summary>[point][axis].</summary>
    private readonly double[] coordinates;
    private readonly int dimensions;

    /// <summary>Each range is split at its middle point, along the axis kept at that position.</summary>
    private readonly int[] points;
    private readonly byte[] axes;

    public KdTree(double[] coordinates, int dimensions, IEnumerable<int> members)
    {
        this.coordinates = coordinates;
        this.dimensions = dimensions;
        points = [.. members];
        axes = new byte[points.Length];
        Build(first: 0, end: points.Length, keys: new double[points.Length]);
    }

    /// <summary>The members, with near ones mostly together, which is the fastest order to query them in.</summary>
    public ReadOnlySpan<int> Points => points;

    /// <summary>Fills the spans with the nearest other members, the nearest first. There must be that many.</summary>
    public void Nearest(int point, Span<int> found, Span<double> squaredDistances)
    {
        squaredDistances.Fill(double.NaN);
        Search(point, first: 0, end: points.Length, found, squaredDistances);
    }

    /// <summary>An empty slot holds NaN, so that it is filled even by a distance that overflows.</summary>
    [MethodImpl(AggressiveInlining)]
    private static bool Beats(double distance, double slot) => !(distance >= slot);

    private double At(int point, int axis) => coordinates[(point * dimensions) + axis];

    [MethodImpl(AggressiveOptimization)]
    private void Build(int first, int end, double[] keys)
    {
        if (end - first <= LeafSize)
        {
            return;
        }

        int axis = WidestAxis(first, end);
        for (int index = first; index < end; index++)
        {
            keys[index] = At(points[index], axis);
        }

        Array.Sort(keys, points, first, end - first);
        int middle = first + ((end - first) / 2);
        axes[middle] = (byte)axis;
        Build(first, middle, keys);
        Build(middle + 1, end, keys);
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
                double coordinate = At(points[index], axis);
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
    private void Search(int point, int first, int end, Span<int> found, Span<double> distances)
    {
        if (end - first <= LeafSize)
        {
            for (int index = first; index < end; index++)
            {
                Consider(point, points[index], found, distances);
            }

            return;
        }

        int middle = first + ((end - first) / 2);
        double gap = At(point, axes[middle]) - At(points[middle], axes[middle]);
        bool isBelow = gap < 0;
        int nearFirst = isBelow ? first : middle + 1;
        int nearEnd = isBelow ? middle : end;
        Search(point, nearFirst, nearEnd, found, distances);

        // Nothing on the far side is nearer than the plane that splits the two.
        if (Beats(gap * gap, distances[^1]))
        {
            int farFirst = isBelow ? middle + 1 : first;
            int farEnd = isBelow ? end : middle;
            Consider(point, points[middle], found, distances);
            Search(point, farFirst, farEnd, found, distances);
        }
    }

    /// <summary>Inserts the other point among those found, if it is nearer than the last of them.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Consider(int point, int other, Span<int> found, Span<double> distances)
    {
        double distance = SquaredDistance(point, other);
        if (other == point || !Beats(distance, distances[^1]))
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

        found[slot] = other;
        distances[slot] = distance;
    }

    [MethodImpl(AggressiveInlining)]
    private double SquaredDistance(int point, int other)
    {
        double sum = 0;
        for (int axis = 0; axis < dimensions; axis++)
        {
            double difference = At(point, axis) - At(other, axis);
            sum += difference * difference;
        }

        return sum;
    }
}
