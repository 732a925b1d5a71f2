namespace Gfl.Cli.Results;

/// <summary>Each cluster's mean attributes in their original units, and those that set it apart.</summary>
internal sealed class ClusterProfiles
{
    private const int TotalsPerColumn = 3;

    private readonly int[] sizes;

    /// <summary>The first row. Sums are of offsets from it, so that huge values cost no precision.</summary>
    private readonly double[] origin;

    /// <summary>[cluster][<see cref="Total"/>][column].</summary>
    private readonly double[] totals;

    /// <summary>Of each column, over all nodes.</summary>
    private readonly Moments[] overall;

    public ClusterProfiles(AttributeTable table, FitResult result, IShards? shards)
    {
        Names = table.Names;
        sizes = SizesOfClusters(result);
        origin = FirstRow(table, shards);

        totals = new double[(long)Clusters * TotalsPerColumn * Columns];
        AddOwnRows(table, result, shards);
        shards?.Sum(totals);

        overall = new Moments[Columns];
        for (int column = 0; column < Columns; column++)
        {
            overall[column] = OverallMoments(column);
        }
    }

    private enum Total
    {
        Sum,
        SumOfSquares,
        Missing,
    }

    /// <summary>Of the columns.</summary>
    public IReadOnlyList<string> Names { get; }

    public int Clusters => sizes.Length;

    public int Columns => origin.Length;

    /// <summary>NaN if the cluster has no value in the column.</summary>
    public double Mean(int cluster, int column) => MeanOffset(cluster, column) + origin[column];

    public double OverallMean(int column) => overall[column].MeanOffset + origin[column];

    /// <summary>The columns in which the cluster lies the most standard deviations from the mean come first.</summary>
    public IEnumerable<int> TellingColumns(int cluster)
    {
        return Enumerable.Range(0, Columns).Where(IsComparable).OrderByDescending(Deviations);

        bool IsComparable(int column) => overall[column].Deviation > 0 && !double.IsNaN(MeanOffset(cluster, column));

        double Deviations(int column) =>
            Math.Abs(MeanOffset(cluster, column) - overall[column].MeanOffset) / overall[column].Deviation;
    }

    private static int[] SizesOfClusters(FitResult result)
    {
        int[] sizes = new int[result.K];
        foreach (int cluster in result.Clusters)
        {
            sizes[cluster]++;
        }

        return sizes;
    }

    /// <summary>The same on every shard, with 0 for a missing value.</summary>
    private static double[] FirstRow(AttributeTable table, IShards? shards)
    {
        double[] row = new double[table.Columns];
        table.CopyRow(0, row);
        shards?.Sum(row);
        return Array.ConvertAll(row, value => double.IsNaN(value) ? 0 : value);
    }

    [MethodImpl(AggressiveOptimization)]
    private void AddOwnRows(AttributeTable table, FitResult result, IShards? shards)
    {
        int firstNode = shards?.Index ?? 0;
        int nodeStep = shards?.Count ?? 1;
        double[] row = new double[Columns];
        for (int node = firstNode; node < table.Rows; node += nodeStep)
        {
            int cluster = result.Clusters[node];
            table.CopyRow(node, row);
            for (int column = 0; column < row.Length; column++)
            {
                if (double.IsNaN(row[column]))
                {
                    At(cluster, Total.Missing, column)++;
                    continue;
                }

                double offset = row[column] - origin[column];
                At(cluster, Total.Sum, column) += offset;
                At(cluster, Total.SumOfSquares, column) += offset * offset;
            }
        }
    }

    private ref double At(int cluster, Total total, int column)
    {
        long row = ((long)cluster * TotalsPerColumn) + (int)total;
        return ref totals[(row * Columns) + column];
    }

    private double ValuesPresent(int cluster, int column) => sizes[cluster] - At(cluster, Total.Missing, column);

    private double MeanOffset(int cluster, int column) =>
        At(cluster, Total.Sum, column) / ValuesPresent(cluster, column);

    private Moments OverallMoments(int column)
    {
        double count = 0;
        double sum = 0;
        double sumOfSquares = 0;
        for (int cluster = 0; cluster < Clusters; cluster++)
        {
            count += ValuesPresent(cluster, column);
            sum += At(cluster, Total.Sum, column);
            sumOfSquares += At(cluster, Total.SumOfSquares, column);
        }

        double mean = sum / count;
        double variance = (sumOfSquares / count) - (mean * mean);
        return new Moments(mean, Math.Sqrt(variance));
    }

    private readonly record struct Moments(double MeanOffset, double Deviation);
}
