using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Decoding;

/// <summary>Makes a square matrix symmetric by copying its upper triangle over the lower.</summary>
internal readonly unsafe record struct MirrorUpper(View<float> Matrix, int Columns) : IMap
{
    public int Rows => Columns;

    public int Cost => 4;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        for (int below = column; below < Math.Min(row, column + T.Count); below++)
        {
            Matrix.At(row, Columns)[below] = Matrix.At(below, Columns)[row];
        }
    }
}
