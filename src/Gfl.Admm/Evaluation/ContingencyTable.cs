namespace Gfl.Admm.Evaluation;

/// <summary>How many nodes of each true class lie in each cluster.</summary>
internal sealed class ContingencyTable
{
    private const long MaxCells = 1 << 24;

    /// <summary>[class][cluster].</summary>
    private readonly int[][] counts;

    private ContingencyTable(int[][] counts)
    {
        this.counts = counts;
        ClassSizes = Array.ConvertAll(counts, row => row.Sum());
        ClusterSizes = [.. ColumnNumbers.Select(cluster => Column(cluster).Sum())];
        Nodes = ClassSizes.Sum();
    }

    public int Nodes { get; }

    public int[] ClassSizes { get; }

    public int[] ClusterSizes { get; }

    public IEnumerable<int> Cells => counts.SelectMany(row => row);

    private IEnumerable<int> ColumnNumbers => Enumerable.Range(0, counts[0].Length);

    /// <summary>Counts the nodes whose class is not negative.</summary>
    public static ContingencyTable Of(ReadOnlySpan<int> truth, ReadOnlySpan<int> clusters)
    {
        Require.That(truth.Length == clusters.Length, $"got {truth.Length} classes for {clusters.Length} clusters");
        int[] rows = NumberByFirstUse(truth, truth);
        int[] columns = NumberByFirstUse(clusters, truth);
        Require.That(rows.Length > 0, "no node has a true label");
        (long classes, long found) = (rows.Max() + 1, columns.Max() + 1);
        Require.That(classes * found <= MaxCells, $"{classes} classes by {found} clusters is too many to match");
        return new ContingencyTable(Labels.Overlaps(rows, columns));
    }

    public double ClassEntropy() => Labels.Entropy(ClassSizes, Nodes);

    public double ClusterEntropy() => Labels.Entropy(ClusterSizes, Nodes);

    public double MutualInformation() => Math.Max(0, ClassEntropy() + ClusterEntropy() - Labels.Entropy(Cells, Nodes));

    /// <summary>The nodes that are right under the best one-to-one matching of clusters to classes.</summary>
    public long NodesInBestMatching() => Matching.LargestTotal(counts);

    /// <summary>The nodes that belong to their cluster's most common class.</summary>
    public int NodesInCommonestClasses() => ColumnNumbers.Sum(cluster => Column(cluster).Max());

    /// <summary>Numbers from 0 the labels of the nodes that have a true class.</summary>
    private static int[] NumberByFirstUse(ReadOnlySpan<int> labels, ReadOnlySpan<int> truth)
    {
        Dictionary<int, int> numbers = [];
        List<int> numbered = [];
        for (int node = 0; node < labels.Length; node++)
        {
            if (truth[node] >= 0)
            {
                numbers.TryAdd(labels[node], numbers.Count);
                numbered.Add(numbers[labels[node]]);
            }
        }

        return [.. numbered];
    }

    private IEnumerable<int> Column(int cluster) => counts.Select(row => row[cluster]);
}
