using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Numerics;

/// <summary>Products of host tables, computed on a device. For work that is done once, not in a loop over iterations.</summary>
internal static class Products
{
    private const int RowsPerTrip = 1 << 14;

    public static FloatMatrix Times(this Backend backend, FloatMatrix left, DoubleMatrix right)
    {
        var product = new FloatMatrix(left.Rows, Sizes.RoundUp(right.Columns, 4));
        using var arena = new Arena(backend);
        int rows = Math.Min(RowsPerTrip, left.Rows);
        DeviceArray<float> factor = arena.Upload<float>(right.ToTable().WithColumns(product.Columns).Values);
        DeviceArray<float> source = arena.Allocate<float>((long)rows * left.Columns),
            target = arena.Allocate<float>((long)rows * product.Columns);
        for (int first = 0; first < left.Rows; first += rows)
        {
            int count = Math.Min(rows, left.Rows - first);
            source.Write(left.Values.AsSpan(first * left.Columns, count * left.Columns));
            backend.Map(new RowProduct(source, count, left.Columns, factor, product.Columns, target));
            target.Read(product.Values.AsSpan(first * product.Columns, count * product.Columns));
        }

        return product.WithColumns(right.Columns);
    }

    public static FloatMatrix Times(this Backend backend, SparseMatrix left, FloatMatrix right)
    {
        using var arena = new Arena(backend);
        return backend.Times(left.Upload(arena), right);
    }

    public static FloatMatrix Times(this Backend backend, SparseView left, FloatMatrix right)
    {
        using var arena = new Arena(backend);
        FloatMatrix padded = right.WithColumns(Sizes.RoundUp(right.Columns, 4));
        DeviceArray<float> target = arena.Allocate<float>((long)left.Rows * padded.Columns);
        backend.Map(new SparseProduct(left, arena.Upload<float>(padded.Values), padded.Columns, target));
        return new FloatMatrix(target.ToArray(), padded.Columns).WithColumns(right.Columns);
    }

    /// <summary>left' right.</summary>
    public static DoubleMatrix Cross(this Backend backend, FloatMatrix left, FloatMatrix right)
    {
        using var arena = new Arena(backend);
        int leftWidth = Sizes.RoundUp(left.Columns, 4),
            width = Sizes.RoundUp(right.Columns, 4);
        var reduction = new RowReduction(arena, CrossProduct.BlocksFor(left.Rows), leftWidth * width);
        backend.Map(
            new CrossProduct(
                arena.Upload<float>(left.WithColumns(leftWidth).Values),
                leftWidth,
                arena.Upload<float>(right.WithColumns(width).Values),
                width,
                left.Rows,
                reduction.Terms
            )
        );
        float[] total = reduction.Sum().ToArray();
        return DoubleMatrix.Of(left.Columns, right.Columns, (row, column) => total[(row * width) + column]);
    }
}
