using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Formats;

/// <summary>The list of spots that Space Ranger writes, which before its version 2 has no header.</summary>
internal static class VisiumPositions
{
    public const string InTissue = "in_tissue";

    public static readonly string[] Header =
    [
        "barcode",
        InTissue,
        "array_row",
        "array_col",
        "pxl_row_in_fullres",
        "pxl_col_in_fullres",
    ];

    public static bool LacksHeader(ColumnScan scan) => IsSpot(scan.First) && scan.Below.All(row => IsSpot(row.Cells));

    private static bool IsSpot(string[] cells) =>
        cells is [string barcode, "0" or "1", string row, string column, _, _]
        && Cell.IsText(barcode)
        && Cell.IsWhole(row)
        && Cell.IsWhole(column);
}
