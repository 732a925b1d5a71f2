using Gfl.Kernels.Linear;

namespace Gfl.Admm.Numerics;

/// <summary>A square sparse matrix times one vector after another, in the precision of floats.</summary>
internal sealed class VectorProduct(Arena arena, SparseMatrix matrix)
{
    private readonly SparseView sparse = matrix.Upload(arena);
    private readonly DeviceMatrix factor = new(arena, matrix.Rows, columns: 1);
    private readonly DeviceMatrix product = new(arena, matrix.Rows, columns: 1);
    private readonly float[] padded = new float[matrix.Rows * FloatMatrix.Padded(1)];

    [MethodImpl(AggressiveOptimization)]
    public double[] Times(double[] vector)
    {
        int width = factor.Width;
        for (int row = 0; row < vector.Length; row++)
        {
            padded[row * width] = (float)vector[row];
        }
        factor.Values.Write(padded);
        product.SetProduct(sparse, factor);
        product.Values.Read(padded);

        double[] result = new double[vector.Length];
        for (int row = 0; row < result.Length; row++)
        {
            result[row] = padded[row * width];
        }
        return result;
    }
}
