using Gfl.Kernels.Backends;
using Gfl.Kernels.Linear;

namespace Gfl.Kernels.Decoding;

/// <summary>
/// Where things lie in the shared memory of a <see cref="GroupDecoder{TStride, TWidth, TActivation}"/>, in quads, and
/// how large a group it allows. The weights come first, and then a row for each sample: a layer, z, and its node.
/// </summary>
internal readonly struct GroupLayout(int stride, int width)
{
    /// <summary>A thread holds four samples by eight neurons.</summary>
    private const int ValuesOfThread = 32;

    /// <summary>The two squares of a wider decoder exceed the shared memory of most GPUs.</summary>
    private const int MaxResidentWidth = 64;

    /// <summary>What the driver keeps of a multiprocessor's shared memory for each group.</summary>
    private const int ReservedQuads = 64;

    public GroupLayout(DecoderShape shape)
        : this(shape.Stride, shape.Width) { }

    public int RowQuads => width / 4;

    public int LatentQuads => stride / 4;

    /// <summary>Weights lie in bands of four rows. One more quad puts adjacent bands in different banks.</summary>
    public int BandPitch => (4 * RowQuads) + 1;

    /// <summary>Whether W2 and G stay. If not, they pass through one slab.</summary>
    public bool KeepsSquares => width <= MaxResidentWidth;

    /// <summary>Of each square, or of the slab.</summary>
    public int Bands => KeepsSquares ? RowQuads : 8;

    // The two rows of biases start at 0.
    public int W1 => 2 * RowQuads;

    public int W2 => W1 + (LatentQuads * BandPitch);

    public int Gram => KeepsSquares ? W2 + (Bands * BandPitch) : W2;

    public int Samples => Gram + (Bands * BandPitch);

    public int SamplePitch => SharedRows.PitchOf(RowQuads + LatentQuads + 1);

    public int SamplesOf(int threads) => threads * ValuesOfThread / width;

    /// <summary>The smallest group that brings the most warps to a multiprocessor.</summary>
    public GroupShape GroupWithin(GroupShape largest)
    {
        GroupShape best = GroupOf(GpuBackend.WarpSize);
        foreach (int warps in (ReadOnlySpan<int>)[2, 4, 8, 12, 16])
        {
            GroupShape group = GroupOf(warps * GpuBackend.WarpSize);
            if (group.Threads <= largest.Threads && ThreadsAtOnce(group, largest) > ThreadsAtOnce(best, largest))
            {
                best = group;
            }
        }

        return best;
    }

    /// <summary>The largest group has about all the shared memory of a multiprocessor.</summary>
    private static int ThreadsAtOnce(GroupShape group, GroupShape largest)
    {
        int byMemory = (largest.SharedQuads + ReservedQuads) / (group.SharedQuads + ReservedQuads);
        return group.Threads * Math.Min(byMemory, ILargeGroupKernel.MaxThreads / group.Threads);
    }

    private GroupShape GroupOf(int threads) => new(threads, Samples + (SamplesOf(threads) * SamplePitch));
}
