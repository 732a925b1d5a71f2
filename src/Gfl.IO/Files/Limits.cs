namespace Gfl.IO.Files;

/// <summary>Bounds on what a file may claim, checked before anything is allocated for it.</summary>
internal static class Limits
{
    public const int MaxRowsOrColumns = 100_000_000;
    public const int MaxNesting = 64;
    public const int LongestLine = 1 << 24;
    public const int LongestMetadata = 1 << 26;

    /// <summary>A matrix with more rows or columns than this must have an entry for every tenth of them.</summary>
    private const int MaxEmptyRows = 1_000_000;
    private const int MaxRowsPerEntry = 10;

    /// <summary>Deflate packs at most about a thousand values into a byte, and real data far fewer.</summary>
    private const double MaxValuesPerByte = 1100;

    /// <summary>So many values are read in a moment, whatever the size of their file.</summary>
    private const double FewValues = 1 << 22;

    /// <summary>A node, with its id and its edges, takes the time and memory of so many values.</summary>
    private const int ValuesPerRow = 64;

    private const double MaxCellsPerValue = 1000;
    private const int Mebibyte = 1 << 20;

    /// <summary>The number of rows or of columns that a file claims, if it is a possible one.</summary>
    public static int Side(string path, double claimed)
    {
        if (!double.IsInteger(claimed) || claimed is < 0 or > MaxRowsOrColumns)
        {
            string claim = $"it claims {claimed:G15} rows or columns";
            throw InputFile.Error(path, $"{claim}, but the limit is {MaxRowsOrColumns}");
        }

        return (int)claimed;
    }

    /// <summary>Refuses a shape that is empty, or far larger than its entries account for.</summary>
    public static void RequireBacked(string path, int rows, int columns, long entries)
    {
        long longestSide = Math.Max(MaxEmptyRows, MaxRowsPerEntry * entries);
        if (rows == 0 || columns == 0 || Math.Max(rows, columns) > longestSide)
        {
            throw InputFile.Error(path, $"it claims {rows} rows and {columns} columns, but holds {entries} values");
        }
    }

    /// <summary>How many values so many bytes could account for.</summary>
    public static double RoomIn(long bytes) => Math.Max(FewValues, MaxValuesPerByte * bytes);

    public static bool HasRoomFor(string path, double values) => values <= RoomIn(InputFile.UnpackedLength(path));

    /// <summary>Refuses a table whose shape is far beyond what the bytes of its file account for.</summary>
    public static void RequireRoomFor(string path, string table, double rows, double columns)
    {
        if (!HasRoomFor(path, values: rows * (columns + ValuesPerRow)))
        {
            throw InputFile.Error(
                path,
                $"{table} claims {rows} rows and {columns} columns, more than the file can hold"
            );
        }
    }

    /// <summary>Refuses records that have so few names in common that their table would be nearly all gaps.</summary>
    public static void RequireFilled(string path, int records, int names, long values)
    {
        if ((double)records * names > Math.Max(FewValues, MaxCellsPerValue * values))
        {
            throw InputFile.Error(
                path,
                $"its {records} records have {names} different properties, but only {values} values"
            );
        }
    }

    public static void RequireMemory(string path, double bytes)
    {
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes > available)
        {
            string need = $"reading it needs {bytes / Mebibyte:F0} MiB";
            throw InputFile.Error(path, $"{need}, but there are {available / Mebibyte} MiB of memory");
        }
    }
}
