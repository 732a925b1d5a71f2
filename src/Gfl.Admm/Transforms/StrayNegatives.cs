using Gfl.Admm.Fitting;

namespace Gfl.Admm.Transforms;

/// <summary>Finds the few negative values that a picked transform of counts or logs has to get past.</summary>
internal static class StrayNegatives
{
    /// <summary>Warns of them, and returns whether there are any.</summary>
    public static bool Report(AttributeTable table, Shards shards, List<Notice> notices)
    {
        double[] counts = shards.CountByColumn(table, sign: -1);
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
}
