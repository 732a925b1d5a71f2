using Gfl.Admm.Fitting;

namespace Gfl.Admm.Transforms;

/// <summary>Finds the few negative values that a picked transform of counts or logs has to get past.</summary>
internal static class StrayNegatives
{
    public static Notice Warning(AttributeTable table, Shards shards)
    {
        double[] counts = shards.CountByColumn(table, sign: -1);
        string[] names = [.. table.Names.Where((_, column) => counts[column] > 0)];
        return Notice.Warning(
            "negative-counts",
            $"Negative values are taken as 0 ({counts.Sum()} here, in {Wording.List(names)}). "
                + "If they stand for missing values, leave those cells empty."
        );
    }
}
