namespace Gfl.Admm.Numerics;

/// <summary>Partitions, given as a label from 0 for each node.</summary>
internal static class Labels
{
    /// <summary>How many nodes have each label, up to the largest.</summary>
    public static int[] Sizes(int[] labels) => Sizes(labels, labels.Max() + 1);

    /// <summary>How many nodes have each label below the count.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static int[] Sizes(ReadOnlySpan<int> labels, int count)
    {
        int[] sizes = HugePages.Zeros<int>(count);
        foreach (int label in labels)
        {
            sizes[label]++;
        }

        return sizes;
    }

    /// <summary>The nodes of each label, rising.</summary>
    public static int[][] Members(int[] labels, int? count = null)
    {
        ILookup<int, int> members = Enumerable.Range(0, labels.Length).ToLookup(node => labels[node]);
        return [.. Enumerable.Range(0, count ?? labels.Max() + 1).Select(label => members[label].ToArray())];
    }

    /// <summary>[label of the first][label of the second]: how many nodes have both.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static int[][] Overlaps(int[] first, int[] second, int? rows = null)
    {
        int columns = second.Max() + 1;
        int[][] overlaps = [.. Enumerable.Range(0, rows ?? first.Max() + 1).Select(_ => new int[columns])];
        for (int node = 0; node < first.Length; node++)
        {
            overlaps[first[node]][second[node]]++;
        }

        return overlaps;
    }

    /// <summary>In nats, of clusters with these sizes.</summary>
    public static double Entropy(IEnumerable<int> sizes, double nodes) =>
        sizes.Where(size => size > 0).Sum(size => size / nodes * Math.Log(nodes / size));

    /// <summary>The labels in use, by falling size, and among equal sizes by their first node.</summary>
    public static int[] Ranking(int[] labels)
    {
        int[] sizes = new int[labels.Max() + 1];
        int[] ranking = new int[sizes.Length];
        int inUse = 0;
        foreach (int label in labels)
        {
            if (sizes[label]++ == 0)
            {
                ranking[inUse++] = label;
            }
        }

        return [.. ranking.Take(inUse).OrderByDescending(label => sizes[label])];
    }

    /// <summary>The same partition, numbered from 0 in the order of <see cref="Ranking"/>.</summary>
    public static int[] BySize(int[] labels)
    {
        int[] ranking = Ranking(labels);
        int[] numbers = new int[labels.Max() + 1];
        for (int number = 0; number < ranking.Length; number++)
        {
            numbers[ranking[number]] = number;
        }

        return Array.ConvertAll(labels, label => numbers[label]);
    }
}
