using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>Every node's positive attributes, as they were given, for a likelihood of counts.</summary>
/// <param name="Counts">[node][word].</param>
internal sealed record WordCounts(SparseMatrix Counts, int Vocabulary)
{
    /// <summary>Gives every shard all the rows.</summary>
    public static WordCounts Gather(Backend backend, AttributeTable table, Shards shards)
    {
        int[] starts = RowStarts(table, shards);
        int[] words = HugePages.Zeros<int>(starts[^1]);
        float[] counts = HugePages.Zeros<float>(starts[^1]);
        backend.Host.ParallelRanges(table.Rows, (first, end) =>
        {
            for (int node = first; node < end; node++)
            {
                Range places = starts[node]..starts[shards.Owns(node) ? node + 1 : node];
                CopyPositives(table, node, words.AsSpan(places), counts.AsSpan(places));
            }
        });

        shards.Sum(words);
        shards.Sum(counts);
        var matrix = new SparseMatrix(starts, words, counts);
        return new WordCounts(matrix, table.Columns);
    }

    /// <summary>
    /// Every entry is written, and only a positive one kept, since a branch would often be mispredicted.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static void CopyPositives(AttributeTable table, int node, Span<int> words, Span<float> counts)
    {
        ReadOnlySpan<double> values = table.ReadRow(node, out ReadOnlySpan<int> columns);
        for (int entry = 0, place = 0; place < words.Length; entry++)
        {
            words[place] = columns[entry];
            counts[place] = (float)values[entry];
            place += values[entry] > 0 ? 1 : 0;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static int CountPositives(ReadOnlySpan<double> values)
    {
        int count = 0;
        foreach (double value in values)
        {
            count += value > 0 ? 1 : 0;
        }
        return count;
    }

    private static int[] RowStarts(AttributeTable table, Shards shards)
    {
        double[] lengths = shards.MeasureRows(table, (_, values) => CountPositives(values));
        Require.That(lengths.Sum() <= Array.MaxLength, $"tfidf takes up to {Array.MaxLength} counts above zero");
        return Vectors.RunningTotals(Array.ConvertAll(lengths, length => (int)length));
    }
}
