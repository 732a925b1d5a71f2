namespace Gfl.Cli.Input.Spatial;

/// <summary>Nearest neighbours among a subset of points. The tree depends only on the input, so ties break the same way every run.</summary>
internal sealed class KdTree
{
    private const int LeafSize = 8;

    private readonly double[] coordinates;
    private readonly int dimensions;

    /// <summary>Each range is split at its middle point, along the axis kept at that position.</summary>
    private readonly int[] points;
    private readonly byte[] axes;

    public KdTree(double[] coordinates, int dimensions, IEnumerable<int> members)
    {
        (this.coordinates, this.dimensions, points) = (coordinates, dimensions, [.. members]);
        axes = new byte[points.Length];
        Build(0, points.Length, new double[points.Length]);
    }

    /// <summary>The members, with near ones mostly together, which is the fastest order to query them in.</summary>
    public ReadOnlySpan<int> Points => points;

    /// <summary>Fills the spans with the nearest other members, the nearest first. There must be that many.</summary>
    public void Nearest(int point, Span<int> found, Span<double> squaredDistances)
    {
        squaredDistances.Fill(double.NaN);
        Search(point, 0, points.Length, found, squaredDistances);
    }

    private double At(int point, int axis) => coordinates[(point * dimensions) + axis];

    [MethodImpl(AggressiveOptimization)]
    private void Build(int first, int end, double[] keys)
    {
        if (end - first <= LeafSize)
        {
            return;
        }

        int middle = first + ((end - first) / 2);
        double widest = -1;
        for (int axis = 0; axis < dimensions; axis++)
        {
            (double least, double most) = (double.MaxValue, double.MinValue);
            for (int index = first; index < end; index += 1 + ((end - first) / 64))
            {
                (least, most) = (Math.Min(least, At(points[index], axis)), Math.Max(most, At(points[index], axis)));
            }

            (widest, axes[middle]) = most - least > widest ? (most - least, (byte)axis) : (widest, axes[middle]);
        }

        for (int index = first; index < end; index++)
        {
            keys[index] = At(points[index], axes[middle]);
        }

        Array.Sort(keys, points, first, end - first);
        Build(first, middle, keys);
        Build(middle + 1, end, keys);
    }

    // An empty slot holds NaN, which no distance is at least, so it is filled even by one that overflows.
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
        Search(point, gap < 0 ? first : middle + 1, gap < 0 ? middle : end, found, distances);
        if (!(gap * gap >= distances[^1]))
        {
            Consider(point, points[middle], found, distances);
            Search(point, gap < 0 ? middle + 1 : first, gap < 0 ? end : middle, found, distances);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Consider(int point, int other, Span<int> found, Span<double> distances)
    {
        double distance = 0;
        for (int axis = 0; axis < dimensions; axis++)
        {
            distance += (At(point, axis) - At(other, axis)) * (At(point, axis) - At(other, axis));
        }

        if (other != point && !(distance >= distances[^1]))
        {
            int slot = found.Length - 1;
            for (; slot > 0 && !(distance >= distances[slot - 1]); slot--)
            {
                (found[slot], distances[slot]) = (found[slot - 1], distances[slot - 1]);
            }

            (found[slot], distances[slot]) = (other, distance);
        }
    }
}
