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
        Dictionary<int, int> rowOf = NumberByFirstUse(truth, truth);
        Dictionary<int, int> columnOf = NumberByFirstUse(clusters, truth);
        Require.That(rowOf.Count > 0, "no node has a true label");
        Require.That(
            (long)rowOf.Count * columnOf.Count <= MaxCells,
            $"{rowOf.Count} classes by {columnOf.Count} clusters is too many to match"
        );

        int[][] counts = [.. rowOf.Select(_ => new int[columnOf.Count])];
        for (int node = 0; node < truth.Length; node++)
        {
            if (truth[node] >= 0)
            {
                int row = rowOf[truth[node]];
                int column = columnOf[clusters[node]];
                counts[row][column]++;
            }
        }

        return new ContingencyTable(counts);
    }

    public double ClassEntropy() => Labels.Entropy(ClassSizes, Nodes);

    public double ClusterEntropy() => Labels.Entropy(ClusterSizes, Nodes);

    public double JointEntropy() => Labels.Entropy(Cells, Nodes);

    /// <summary>The nodes that are right under the best one-to-one matching of clusters to classes.</summary>
    public long NodesInBestMatching() => Matching.LargestTotal(counts);

    /// <summary>The nodes that belong to their cluster's most common class.</summary>
    public int NodesInCommonestClasses() => ColumnNumbers.Sum(cluster => Column(cluster).Max());

    /// <summary>Numbers from 0 the labels of the nodes that have a true class.</summary>
    private static Dictionary<int, int> NumberByFirstUse(ReadOnlySpan<int> labels, ReadOnlySpan<int> truth)
    {
        Dictionary<int, int> numbers = [];
        for (int node = 0; node < labels.Length; node++)
        {
            if (truth[node] >= 0)
            {
                numbers.TryAdd(labels[node], numbers.Count);
            }
        }

        return numbers;
    }

    private IEnumerable<int> Column(int cluster) => counts.Select(row => row[cluster]);
}
