using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Decoding;

/// <summary>
/// The decoder's forward and backward passes over stored samples. It adds up grad ln P(y | z) for W1, b1, W2 and b2,
/// and the two sums that <see cref="OutputGradient"/> needs: sum(a a'), of which only the upper triangle is valid,
/// and sum(a) by node.
/// </summary>
/// <remarks>
/// The samples are cut into equal runs, each summed in order by one task or group.
/// Run r's share of node i is row r + i of <paramref name="Pieces"/>: the next piece starts a new run, a new node or
/// both, so no two collide.
/// </remarks>
/// <param name="Decoder">Up to date.</param>
/// <param name="Samples">z.</param>
/// <param name="RunLength">The samples in a run.</param>
/// <param name="Sums">[run][GradientSums], added to.</param>
/// <param name="Pieces">[runs + Samples.Nodes][Width], added to, for <see cref="MeanActivations"/>.</param>
/// <param name="Portion">Set by a GPU's launch.</param>
internal readonly unsafe partial record struct HiddenGradient(
    GramDecoder Decoder,
    SampleBlock Samples,
    long RunLength,
    View<float> Sums,
    View<float> Pieces,
    RunPortion Portion = default
) : IOperation, IDecoderOperation
{
    private const int ShortestRunOnCpu = 4 * SampleTile.Size;

    public int Tasks => (int)(((Samples.Count - 1) / RunLength) + 1);

    /// <summary>Runs should be multiples of this, which is a whole number of tiles.</summary>
    public static int ShortestRun(Backend backend, DecoderShape shape) =>
        backend is GpuBackend gpu ? DecoderKernel.TileOn(gpu, shape) : ShortestRunOnCpu;

    /// <summary>
    /// Adds the rows of a tile's last hidden layer to their nodes' pieces, for one vector of neurons.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private void AddPieces<T>(int run, long first, int count, float* layer, int pitch, int neuron)
        where T : unmanaged, ILanes<T>
    {
        float* piece = Pieces.At(run + (first / Samples.PerNode), Decoder.Shape.Width) + neuron;
        int row = 0;
        int end = Samples.PerNode - (int)(first % Samples.PerNode);
        for (; row < count; row = end, end += Samples.PerNode, piece += Decoder.Shape.Width)
        {
            AddRows<T>(layer + (row * pitch) + neuron, pitch, Math.Min(end, count) - row, piece);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void AddRows<T>(float* rows, int pitch, int count, float* target)
        where T : unmanaged, ILanes<T>
    {
        T even = default;
        T odd = default;
        for (int row = 1; row < count; row += 2)
        {
            even += T.Load(rows + ((row - 1) * pitch));
            odd += T.Load(rows + (row * pitch));
        }

        T unpaired = (count & 1) == 1 ? T.Load(rows + ((count - 1) * pitch)) : default;
        (T.Load(target) + (even + odd + unpaired)).Store(target);
    }
}

/// <summary>The samples of each run that one launch on a GPU adds, counted from the run's start.</summary>
internal readonly record struct RunPortion(long Start, long End);
