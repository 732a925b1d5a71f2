using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Decoding;

/// <summary>
/// Each node's estimate of E(z | y), and its mean (z - mu)^2, which reveals a chain that blew up. Both are
/// [node][Stride].
/// </summary>
internal readonly unsafe record struct SampleMoments(
    SampleBlock Samples,
    int Columns,
    View<float> Means,
    View<float> Expectations,
    View<float> Spreads
) : IMap
{
    public int Rows => Samples.Nodes;

    public int Cost => 3 * Samples.PerNode;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        int node = Samples.FirstNode + row;
        float* z = Samples.Values.At((long)row * Samples.PerNode, Columns) + column;
        T mean = T.Load(Means.At(node, Columns) + column);
        T sum = default;
        T squares = default;
        for (int sample = 0; sample < Samples.PerNode; sample++, z += Columns)
        {
            T offset = T.Load(z) - mean;
            sum += offset;
            squares = T.Fma(offset, offset, squares);
        }

        T share = T.Splat(1f / Samples.PerNode);
        T.Fma(sum, share, mean).Store(Expectations.At(node, Columns) + column);
        (squares * share).Store(Spreads.At(node, Columns) + column);
    }
}
