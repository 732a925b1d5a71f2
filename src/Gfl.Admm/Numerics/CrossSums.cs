using Gfl.Kernels.Linear;

namespace Gfl.Admm.Numerics;

/// <summary>The launches and the working memory of left' right, for matrices that stay on a device.</summary>
internal sealed class CrossSums(Arena arena, int rows, int leftWidth, int rightWidth)
{
    private readonly RowReduction sums = new(arena, CrossProduct.BlocksFor(rows), leftWidth * rightWidth);

    /// <summary>table' table, [width][width]. It is symmetric, so each strip of columns ends at the diagonal.</summary>
    public static FloatMatrix Scatter(Backend backend, DeviceMatrix table)
    {
        const int Strip = CrossProduct.MaxColumnsOfPart;
        using var arena = new Arena(backend);
        int width = table.Width;
        DeviceArray<float> strips = arena.Allocate<float>((long)width * width);
        var products = new CrossSums(arena, table.Rows, width, Math.Min(Strip, width));
        for (int first = 0; first < width; first += Strip)
        {
            ColumnRange strip = table.AllColumns.Slice(first, Math.Min(Strip, width - first));
            ColumnRange upToItsEnd = table.AllColumns.Slice(0, first + strip.Count);
            products.Into(strips.View.Row(first, width), upToItsEnd, strip);
        }

        return Unfolded(strips.Look(), width);
    }

    /// <summary>Writes [left's width][right's width].</summary>
    public void Into(View<float> target, DeviceMatrix left, DeviceMatrix right) =>
        Into(target, left.AllColumns, right.AllColumns);

    /// <summary>Of columns that may be fewer than the widths, and then give a smaller table.</summary>
    public void Into(View<float> target, ColumnRange left, ColumnRange right)
    {
        arena.Backend.Run(new CrossProduct(left, right, rows, sums.Terms));
        sums.SumInto(target, inUse: left.Count * right.Count);
    }

    public DoubleMatrix Read(DeviceMatrix left, DeviceMatrix right) =>
        Read(left.AllColumns, right.AllColumns, left.Columns, right.Columns);

    /// <summary>The first rows and columns of the product.</summary>
    public DoubleMatrix Read(ColumnRange left, ColumnRange right, int keptRows, int keptColumns)
    {
        Into(sums.Total, left, right);
        return DoubleMatrix.Of(sums.Total.Look(), rightWidth, keptRows, keptColumns);
    }

    [MethodImpl(AggressiveOptimization)]
    private static FloatMatrix Unfolded(ReadOnlySpan<float> strips, int width)
    {
        const int Strip = CrossProduct.MaxColumnsOfPart;
        var scatter = FloatMatrix.Unset(width, width);
        for (int column = 0; column < width; column++)
        {
            int first = column - (column % Strip);
            int count = Math.Min(Strip, width - first);
            for (int row = 0; row <= column; row++)
            {
                scatter[row][column] = scatter[column][row] = strips[(first * width) + (row * count) + column - first];
            }
        }

        return scatter;
    }
}
