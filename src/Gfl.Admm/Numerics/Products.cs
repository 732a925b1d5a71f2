using Gfl.Kernels.Backends;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Numerics;

/// <summary>
/// Products of host matrices, computed on a device. For work that is done once, not in a loop over iterations.
/// </summary>
internal static class Products
{
    private const int RowsPerTrip = 1 << 14;

    /// <summary>
    /// left right. The rows go to the device in trips, so that a tall matrix takes little memory there.
    /// </summary>
    public static FloatMatrix Times(this Backend backend, FloatMatrix left, DoubleMatrix right)
    {
        int inner = left.Columns;
        int width = FloatMatrix.Padded(right.Columns);
        int rowsPerTrip = Math.Min(RowsPerTrip, left.Rows);
        var product = new FloatMatrix(left.Rows, width);

        using var arena = new Arena(backend);
        DeviceArray<float> factor = UploadPadded(arena, right.ToFloats());
        DeviceArray<float> source = arena.AllocateUnset<float>((long)rowsPerTrip * inner);
        DeviceArray<float> target = arena.AllocateUnset<float>((long)rowsPerTrip * width);
        for (int first = 0; first < left.Rows; first += rowsPerTrip)
        {
            int count = Math.Min(rowsPerTrip, left.Rows - first);
            source.Write(left.Values.AsSpan(first * inner, count * inner));
            backend.Map(new RowProduct(source, count, inner, factor, width, target));
            target.Read(product.Values.AsSpan(first * width, count * width));
        }

        return product.WithColumns(right.Columns);
    }

    /// <summary>left right.</summary>
    public static FloatMatrix Times(this Backend backend, SparseMatrix left, FloatMatrix right)
    {
        using var arena = new Arena(backend);
        return backend.Times(left.Upload(arena), right);
    }

    /// <summary>left right, where left is already on the device.</summary>
    public static FloatMatrix Times(this Backend backend, SparseView left, FloatMatrix right)
    {
        using var arena = new Arena(backend);
        int width = FloatMatrix.Padded(right.Columns);
        DeviceArray<float> target = arena.AllocateUnset<float>((long)left.Rows * width);
        DeviceArray<float> factor = UploadPadded(arena, right);
        backend.Run(new SparseProduct(left, factor, width, target));
        return new FloatMatrix(target.ToArray(), width).WithColumns(right.Columns);
    }

    /// <summary>left^power right, for a square left that is already on the device.</summary>
    public static FloatMatrix PowerTimes(this Backend backend, SparseView left, int power, FloatMatrix right)
    {
        using var arena = new Arena(backend);
        int width = FloatMatrix.Padded(right.Columns);
        DeviceArray<float> product = UploadPadded(arena, right);
        DeviceArray<float> next = arena.AllocateUnset<float>(product.Length);
        for (int done = 0; done < power; done++)
        {
            backend.Run(new SparseProduct(left, product, width, next));
            (product, next) = (next, product);
        }

        return new FloatMatrix(product.ToArray(), width).WithColumns(right.Columns);
    }

    /// <summary>left' right.</summary>
    public static DoubleMatrix Cross(this Backend backend, FloatMatrix left, FloatMatrix right)
    {
        using var arena = new Arena(backend);
        int leftWidth = FloatMatrix.Padded(left.Columns);
        int rightWidth = FloatMatrix.Padded(right.Columns);
        var reduction = new RowReduction(arena, CrossProduct.BlocksFor(left.Rows), leftWidth * rightWidth);
        DeviceArray<float> leftRows = UploadPadded(arena, left);
        DeviceArray<float> rightRows = UploadPadded(arena, right);
        backend.Map(new CrossProduct(leftRows, leftWidth, rightRows, rightWidth, left.Rows, reduction.Terms));

        float[] total = reduction.Sum().ToArray();
        return DoubleMatrix.Of(left.Columns, right.Columns, (row, column) => total[(row * rightWidth) + column]);
    }

    private static DeviceArray<float> UploadPadded(Arena arena, FloatMatrix matrix)
    {
        FloatMatrix padded = matrix.WithColumns(FloatMatrix.Padded(matrix.Columns));
        return arena.Upload<float>(padded.Values);
    }
}
