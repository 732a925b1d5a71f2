namespace Gfl.Cli.Input.Files;

/// <summary>Bounds on what a file may claim, checked before anything is allocated for it.</summary>
internal static class Limits
{
    public const int MostRowsOrColumns = 100_000_000;
    public const int MostNesting = 64;

    /// <summary>A matrix with more rows or columns than this must have an entry for every tenth of them.</summary>
    private const int MostEmptyRows = 1_000_000;

    public static int Side(string path, double claimed) =>
        claimed is >= 0 and <= MostRowsOrColumns && double.IsInteger(claimed)
            ? (int)claimed
            : throw InputFile.Error(
                path,
                0,
                $"it claims {claimed:G15} rows or columns, but the limit is {MostRowsOrColumns}"
            );

    public static void RequireBacked(string path, int rows, int columns, long entries)
    {
        if (rows == 0 || columns == 0 || Math.Max(rows, columns) > Math.Max(MostEmptyRows, 10 * entries))
        {
            throw InputFile.Error(path, 0, $"it claims {rows} rows and {columns} columns, but holds {entries} values");
        }
    }

    public static void RequireMemory(string path, double bytes)
    {
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes > available)
        {
            throw InputFile.Error(
                path,
                0,
                $"reading it needs {bytes / (1 << 20):F0} MiB, but there are {available >> 20} MiB of memory"
            );
        }
    }
}
