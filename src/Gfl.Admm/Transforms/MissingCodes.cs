using Gfl.Admm.Auto;

namespace Gfl.Admm.Transforms;

/// <summary>Notices numbers such as -9999 that stand for a missing value: far from all others, and repeated.</summary>
internal static class MissingCodes
{
    public static IEnumerable<Notice> Warnings(TableScan scan)
    {
        if (scan.IsWideAndSparse)
        {
            return [];
        }

        IEnumerable<ExtremeValue> extremes = scan.Columns.SelectMany(
            (column, index) => ExtremeValues(column, scan.Table.Names[index])
        );
        return extremes.GroupBy(end => end.Value).Where(same => same.Sum(end => end.Times) > 1).Select(Warning);
    }

    private static Notice Warning(IGrouping<double, ExtremeValue> same)
    {
        string columns = Wording.List([.. same.Select(end => end.Column)]);
        return Notice.Warning(
            "missing-code",
            $"The value {same.Key} repeats far from all others in {columns}. "
                + $"If it stands for a missing value, say so (LoadOptions.Missing = [{same.Key}])."
        );
    }

    /// <summary>
    /// The least and the greatest value, if a gap as wide as the winsorising limit parts them from the rest.
    /// </summary>
    private static IEnumerable<ExtremeValue> ExtremeValues(ColumnSample column, string name)
    {
        double[] ends = column.Count > 0 ? [column[0], column[column.Count - 1]] : [];

        // A lone 0 is usual in real data, and declaring it would blank the zeros of every column.
        foreach (double end in ends.Where(end => end != 0))
        {
            ColumnSample rest = column.WithoutEnd(end);
            int times = column.Count - rest.Count;
            if (rest.Spread > 0 && times < rest.Count)
            {
                double gap = Math.Max(rest[0] - end, end - rest[rest.Count - 1]);
                if (gap > Tuning.WinsorSpreads * rest.Spread)
                {
                    yield return new ExtremeValue(name, end, times);
                }
            }
        }
    }

    private sealed record ExtremeValue(string Column, double Value, int Times);
}
