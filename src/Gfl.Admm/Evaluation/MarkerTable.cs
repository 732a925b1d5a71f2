using System.Runtime.InteropServices;
using Gfl.Admm.Fitting;

namespace Gfl.Admm.Evaluation;

/// <summary>Compares each cluster with the rest in every attribute.</summary>
/// <param name="batches">Within which effects are taken, so that a shift does not pose as a marker.</param>
internal sealed class MarkerTable(
    AttributeTable table,
    int[] clusters,
    BatchIndex? batches,
    MarkerUnits units,
    Shards shards
)
{
    /// <summary>Stands for the infinite effect of an attribute that varies only between the two sides.</summary>
    private const double LargestEffect = 1000;

    private readonly int k = clusters.Max() + 1;

    /// <summary>By cluster, and within each by falling effect.</summary>
    public Marker[] Rank()
    {
        double[] origin = units.Depth is null ? FirstRow() : new double[table.Columns];
        int[] allRows = [.. Enumerable.Range(0, table.Rows)];
        var contrasts = new Contrast[k * table.Columns];
        foreach (int[] batch in batches?.Members() ?? [allRows])
        {
            AddBatch(contrasts, SumsOf(batch, origin));
        }

        return [.. Enumerable.Range(0, k).SelectMany(Ranked)];

        IEnumerable<Marker> Ranked(int cluster) => OfCluster(cluster).OrderByDescending(marker => marker.Effect);

        IEnumerable<Marker> OfCluster(int cluster) =>
            origin.Select((offset, column) => contrasts[At(cluster, column)].ToMarker(cluster, column, offset));
    }

    private void AddBatch(Contrast[] contrasts, Sums[] sums)
    {
        for (int column = 0; column < table.Columns; column++)
        {
            Sums all = default;
            for (int cluster = 0; cluster < k; cluster++)
            {
                all += sums[At(cluster, column)];
            }

            for (int cluster = 0; cluster < k; cluster++)
            {
                Sums inside = sums[At(cluster, column)];
                contrasts[At(cluster, column)].AddBatch(inside, outside: all - inside);
            }
        }
    }

    private int At(int cluster, int column) => (cluster * table.Columns) + column;

    /// <summary>Sums are of offsets from this, so that huge values cost no precision.</summary>
    private double[] FirstRow()
    {
        double[] row = new double[table.Columns];
        if (shards.Owns(0))
        {
            table.CopyRow(0, row);
        }

        shards.Sum(row);
        return Array.ConvertAll(row, value => double.IsNaN(value) ? 0 : value);
    }

    /// <summary>[cluster][column].</summary>
    [MethodImpl(AggressiveOptimization)]
    private Sums[] SumsOf(int[] rows, double[] origin)
    {
        var sums = new Sums[k * table.Columns];
        int[] stored = new int[sums.Length];
        int[] sizes = new int[k];
        foreach (int row in rows.Where(shards.Owns))
        {
            ReadOnlySpan<double> values = table.ReadRow(row, out ReadOnlySpan<int> columns);
            double scale = units.ScaleOf(values);
            if (!double.IsFinite(scale))
            {
                continue;
            }

            sizes[clusters[row]]++;
            for (int entry = 0; entry < values.Length; entry++)
            {
                int place = At(clusters[row], columns[entry]);
                stored[place]++;
                if (!double.IsNaN(values[entry]))
                {
                    sums[place] += Sums.Of((scale * values[entry]) - origin[columns[entry]], times: 1);
                }
            }
        }

        for (int place = 0; place < sums.Length; place++)
        {
            int zeros = sizes[place / table.Columns] - stored[place];
            sums[place] += Sums.Of(-origin[place % table.Columns], times: zeros);
        }

        shards.Sum(MemoryMarshal.Cast<Sums, double>(sums.AsSpan()));
        return sums;
    }

    private readonly record struct Sums(double Count, double Sum, double Squares)
    {
        public double Mean => Sum / Count;

        /// <summary>The sum of squares around the mean.</summary>
        public double Scatter => Count > 0 ? Math.Max(0, Squares - (Sum * Mean)) : 0;

        public static Sums Of(double value, int times) => new(times, times * value, times * value * value);

        public static Sums operator +(Sums a, Sums b) => new(a.Count + b.Count, a.Sum + b.Sum, a.Squares + b.Squares);

        public static Sums operator -(Sums a, Sums b) => new(a.Count - b.Count, a.Sum - b.Sum, a.Squares - b.Squares);
    }

    /// <summary>One cluster against the rest in one attribute, over the batches so far.</summary>
    private struct Contrast
    {
        private Sums allInside;
        private Sums allOutside;
        private double scatterInside;
        private double scatterOutside;
        private double weightedGaps;
        private double weights;

        public void AddBatch(Sums inside, Sums outside)
        {
            allInside += inside;
            allOutside += outside;
            scatterInside += inside.Scatter;
            scatterOutside += outside.Scatter;
            if (inside.Count > 0 && outside.Count > 0)
            {
                double weight = inside.Count * outside.Count / (inside.Count + outside.Count);
                weightedGaps += weight * (inside.Mean - outside.Mean);
                weights += weight;
            }
        }

        public readonly Marker ToMarker(int cluster, int column, double origin)
        {
            double gap = weightedGaps / weights;
            double variance = ((scatterInside / allInside.Count) + (scatterOutside / allOutside.Count)) / 2;
            double effect = gap == 0 ? 0 : Math.Clamp(gap / Math.Sqrt(variance), -LargestEffect, LargestEffect);
            double meanOutside = allOutside.Count > 0 ? origin + allOutside.Mean : double.NaN;
            return new Marker(cluster, column, origin + allInside.Mean, meanOutside, effect);
        }
    }
}
