namespace Gfl.Admm.Regions;

/// <summary>The best way found to cut a cluster in two.</summary>
/// <param name="Stay">The larger part.</param>
/// <param name="Leave">The smaller, which is empty if the cluster cannot be cut.</param>
/// <param name="Gain">What the sum of squares falls by.</param>
internal sealed record Bisection(int[] Stay, int[] Leave, double Gain)
{
    private const int TwoMeansSteps = 8;

    /// <summary>Enough nodes to place two means.</summary>
    private const int MaxSampled = 1024;

    /// <summary>
    /// The members must rise. Where clusters must be connected, both parts are, and any islands stay.
    /// </summary>
    public static Bisection Of(Regionalisation problem, int[] members)
    {
        int[] leave = problem.Contiguous ? ConnectedHalf(problem, members) : SmallerHalf(problem.Smooth, members);
        int[] stay = Without(members, leave);
        if (leave.Length == 0)
        {
            return new Bisection(stay, leave, Gain: double.NegativeInfinity);
        }

        double squares = Vectors.SquaredDistance(problem.Own.MeanOf(stay), problem.Own.MeanOf(leave));
        return new Bisection(stay, leave, squares * stay.Length * leave.Length / members.Length);
    }

    private static int[] ConnectedHalf(Regionalisation problem, int[] members)
    {
        int[] parts = Labels.BySize(problem.Graph.Induced(members).ConnectedGroups());
        int[] mainland = [.. members.Where((_, place) => parts[place] == 0)];
        Regionalisation inside = problem.Among(mainland);

        int[] sides = new int[mainland.Length];
        Array.ForEach(SmallerHalf(inside.Smooth, [.. Enumerable.Range(0, sides.Length)]), place => sides[place] = 1);
        RegionMerger merger = inside.Merger(sides);
        merger.MergeDownTo(2);
        int[] halves = Labels.BySize(merger.RegionOfEachNode());
        return [.. mainland.Where((_, place) => halves[place] == 1)];
    }

    /// <summary>
    /// By 2-means, from a cut at the mean across the widest dimension. Equal points are cut by number.
    /// </summary>
    private static int[] SmallerHalf(FloatMatrix points, int[] members)
    {
        int stride = 1 + (members.Length / MaxSampled);
        int[] sample = [.. Enumerable.Range(0, members.Length / stride).Select(place => members[place * stride])];
        double[] centre = points.MeanOf(sample);
        double[] normal = new double[points.Columns];
        normal[Enumerable.Range(0, points.Columns).MaxBy(Spread)] = 1;

        for (int step = 0; step < TwoMeansSteps; step++)
        {
            ILookup<bool, int> halves = sample.ToLookup(node => IsAbove(points[node], centre, normal));
            if (halves.Count < 2)
            {
                break;
            }

            centre = points.MeanOf([.. halves[false]]);
            normal = Vectors.Difference(points.MeanOf([.. halves[true]]), centre);
            Vectors.AddScaled(centre, 0.5, normal);
        }

        int[] above = Array.FindAll(members, node => IsAbove(points[node], centre, normal));
        int[] smaller = 2 * above.Length <= members.Length ? above : Without(members, above);
        return smaller.Length > 0 ? smaller : members[..(members.Length / 2)];

        double Spread(int dimension) => sample.Sum(node => Math.Pow(points[node][dimension] - centre[dimension], 2));
    }

    [MethodImpl(AggressiveOptimization)]
    private static bool IsAbove(ReadOnlySpan<float> point, double[] centre, double[] normal)
    {
        double height = 0;
        for (int dimension = 0; dimension < point.Length; dimension++)
        {
            height += (point[dimension] - centre[dimension]) * normal[dimension];
        }

        return height > 0;
    }

    /// <summary>Both must rise, and all that is removed must be there.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static int[] Without(int[] nodes, int[] removed)
    {
        int[] rest = new int[nodes.Length - removed.Length];
        int passed = 0;
        for (int place = 0; place < nodes.Length; place++)
        {
            if (passed < removed.Length && nodes[place] == removed[passed])
            {
                passed++;
            }
            else
            {
                rest[place - passed] = nodes[place];
            }
        }

        return rest;
    }
}
