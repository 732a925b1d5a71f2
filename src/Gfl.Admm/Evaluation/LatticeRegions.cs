namespace Gfl.Admm.Evaluation;

/// <summary>The four regions of one of the paper's square lattices: two on the left and two on the right.</summary>
/// <param name="Side">The rows and the columns of that lattice.</param>
/// <param name="UpperLeftRows">The rows of region 0, above region 1.</param>
/// <param name="UpperRightRows">The rows of region 2, above region 3.</param>
internal sealed record LatticeRegions(int Side, int UpperLeftRows, int UpperRightRows)
{
    public static readonly LatticeRegions Side12 = new(Side: 12, UpperLeftRows: 6, UpperRightRows: 7);
    public static readonly LatticeRegions Side14 = new(Side: 14, UpperLeftRows: 8, UpperRightRows: 9);

    private const int UpperLeftColumns = 5;
    private const int LowerLeftColumns = 7;

    /// <summary>The region under the centre of a cell, when a lattice of any size is stretched over this one.</summary>
    public int OfCell(int row, int rows, int column, int columns)
    {
        double y = (row + 0.5) * Side / rows;
        double x = (column + 0.5) * Side / columns;
        if (y < UpperLeftRows && x < UpperLeftColumns)
        {
            return 0;
        }

        if (y >= UpperLeftRows && x < LowerLeftColumns)
        {
            return 1;
        }

        return y < UpperRightRows ? 2 : 3;
    }
}
