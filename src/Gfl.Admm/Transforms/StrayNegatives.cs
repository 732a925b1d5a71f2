using Gfl.Admm.Fitting;

namespace Gfl.Admm.Transforms;

/// <summary>Finds the few negative values that a picked transform of counts or logs has to get past.</summary>
internal static class StrayNegatives
{
    /// <summary>Warns of them, and returns whether there are any.</summary>
    public static bool Report(AttributeTable table, Shards shards, List<Notice> notices)
    {
        double[] counts = CountByColumn(table, shards);
        string[] names = [.. table.Names.Where((_, column) => counts[column] > 0)];
        if (names.Length > 0)
        {
            notices.Add(
                Notice.Warning(
                    "negative-counts",
                    $"Negative values are taken as 0 ({counts.Sum()} here, in {Wording.List(names)}). "
                        + "If they stand for missing values, leave those cells empty."
                )
            );
        }

        return names.Length > 0;
    }

    [MethodImpl(AggressiveOptimization)]
    private static double[] CountByColumn(AttributeTable table, Shards shards)
    {
        double[] counts = new double[table.Columns];
        foreach (int row in shards.Own(table.Rows))
        {
            ReadOnlySpan<double> values = table.GetRow(row, out ReadOnlySpan<int> columns);
            for (int entry = 0; entry < values.Length; entry++)
            {
                if (values[entry] < 0)
                {
                    counts[columns[entry]]++;
                }
            }
        }

        shards.Sum(counts);
        return counts;
    }
}
