using Gfl.Admm.Numerics;
using Gfl.Admm.Sharding;

namespace Gfl.Admm.Features;

/// <summary>Every node's positive attributes, as they were given, for a likelihood of counts.</summary>
/// <param name="Counts">[node][word].</param>
/// <param name="Vocabulary">The number of words.</param>
internal sealed record WordCounts(SparseMatrix Counts, int Vocabulary)
{
    /// <summary>[word][node].</summary>
    public SparseMatrix ByWord => field ??= Counts.Transposed(Vocabulary);

    /// <summary>Gives every shard all the rows.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static WordCounts Gather(AttributeTable table, Shards shards)
    {
        int[] starts = RowStarts(table, shards);
        float[] words = new float[starts[^1]];
        float[] counts = new float[starts[^1]];
        foreach (int node in shards.Own(table.Rows))
        {
            ReadOnlySpan<double> values = table.GetRow(node, out ReadOnlySpan<int> columns);
            int place = starts[node];
            for (int entry = 0; entry < values.Length; entry++)
            {
                if (values[entry] > 0)
                {
                    words[place] = columns[entry];
                    counts[place] = (float)values[entry];
                    place++;
                }
            }
        }

        shards.Sum(words);
        shards.Sum(counts);
        var matrix = new SparseMatrix(starts, Array.ConvertAll(words, word => (int)word), counts);
        return new WordCounts(matrix, table.Columns);
    }

    /// <summary>
    /// The unit that gives sums of these values the variance of counts. It is 1 for zeros and ones, and more where
    /// words come in bursts or have been weighted.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public double Unit()
    {
        double total = 0;
        double squares = 0;
        foreach (double count in Counts.Values)
        {
            total += count;
            squares += count * count;
        }

        return total > 0 ? squares / total : 1;
    }

    [MethodImpl(AggressiveOptimization)]
    private static int[] RowStarts(AttributeTable table, Shards shards)
    {
        double[] lengths = new double[table.Rows];
        foreach (int node in shards.Own(table.Rows))
        {
            foreach (double value in table.GetRow(node, out _))
            {
                lengths[node] += value > 0 ? 1 : 0;
            }
        }

        shards.Sum(lengths);
        Require.That(lengths.Sum() <= Array.MaxLength, $"tfidf takes up to {Array.MaxLength} counts above zero");
        int[] starts = new int[table.Rows + 1];
        for (int node = 0; node < table.Rows; node++)
        {
            starts[node + 1] = starts[node] + (int)lengths[node];
        }

        return starts;
    }
}
