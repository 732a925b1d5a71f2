using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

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
) : IMap, IOwnLaunch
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

        Finish(node, column, mean, sum, squares);
    }

    public void Launch(GpuBackend gpu) =>
        gpu.Launch(this, Rows, RowSums.WorkOfThread((long)Samples.PerNode * Columns / 4 / GpuBackend.GroupSize));

    /// <summary>A group takes a node, whose samples are one run of memory.</summary>
    public void RunThread(int group)
    {
        var sums = GroupSums.Allocate();
        int quads = Columns / 4;
        int node = Samples.FirstNode + group;
        int column = 4 * (Group.IdxX & (quads - 1));
        float* samples = Samples.Values.At((long)group * Samples.PerNode, Columns);
        var mean = Float4.Load(Means.At(node, Columns) + column);
        Float4 sum = default;
        Float4 squares = default;
        for (int quad = Group.IdxX; quad < Samples.PerNode * quads; quad += GpuBackend.GroupSize)
        {
            Float4 offset = Float4.Load(samples + (4L * quad)) - mean;
            sum += offset;
            squares.AddProduct(offset, offset);
        }

        sum = sums.OfEvery(sum, quads);
        squares = sums.OfEvery(squares, quads);
        if (Group.IdxX < quads)
        {
            Finish(node, column, mean, sum, squares);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Finish<T>(int node, int column, T mean, T sum, T squares)
        where T : unmanaged, ILanes<T>
    {
        T share = T.Splat(1f / Samples.PerNode);
        T.Fma(sum, share, mean).Store(Expectations.At(node, Columns) + column);
        (squares * share).Store(Spreads.At(node, Columns) + column);
    }
}
