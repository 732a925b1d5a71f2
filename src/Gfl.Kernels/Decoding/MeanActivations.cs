using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Decoding;

/// <summary>Joins the pieces that <see cref="HiddenGradient"/> left into each node's mean a, [node][Width].</summary>
internal readonly unsafe record struct MeanActivations(HiddenGradient Pass, View<float> Means) : IMap
{
    public int Rows => Pass.Samples.Nodes;

    public int Columns => Pass.Decoder.Shape.Width;

    public int Cost => 32;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        long first = (long)row * Pass.Samples.PerNode;
        long runLength = Pass.RunLength;
        T sum = default;
        for (long run = first / runLength; run * runLength < first + Pass.Samples.PerNode; run++)
        {
            sum += T.Load(Pass.Pieces.At(run + row, Columns) + column);
        }

        (sum * T.Splat(1f / Pass.Samples.PerNode)).Store(Means.At(Pass.Samples.FirstNode + row, Columns) + column);
    }
}
