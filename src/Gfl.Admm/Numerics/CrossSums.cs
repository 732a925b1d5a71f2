using Gfl.Kernels.Linear;

namespace Gfl.Admm.Numerics;

/// <summary>The launches and the working memory of left' right, for matrices that stay on a device.</summary>
internal sealed class CrossSums(Arena arena, int rows, int leftWidth, int rightWidth)
{
    private readonly RowReduction sums = new(arena, CrossProduct.BlocksFor(rows), leftWidth * rightWidth);

    /// <summary>Writes [left's width][right's width].</summary>
    public void Into(View<float> target, DeviceMatrix left, DeviceMatrix right)
    {
        arena.Backend.Run(new CrossProduct(left, leftWidth, right, rightWidth, rows, sums.Terms));
        sums.SumInto(target);
    }

    public DoubleMatrix Read(DeviceMatrix left, DeviceMatrix right)
    {
        Into(sums.Total, left, right);
        return new FloatMatrix(sums.Total.ToArray(), rightWidth).ToDoubles(left.Columns, right.Columns);
    }
}
