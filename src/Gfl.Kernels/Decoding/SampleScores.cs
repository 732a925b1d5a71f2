using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Decoding;

/// <summary>The part of ln P(y | z) that depends on z, for every sample: a'c - a'G a / 2.</summary>
internal readonly unsafe record struct SampleScores(GramDecoder Decoder, SampleBlock Samples, View<float> Scores)
    : IOperation,
        IDecoderOperation
{
    public int Tasks => Sizes.CeilingDivide(Samples.Count, SampleTile.Size);

    public int LaneMultiple => 16;

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        long first = (long)task * SampleTile.Size;
        int count = (int)Math.Min(SampleTile.Size, Samples.Count - first);
        int width = Decoder.Shape.Width;
        var tile = new SampleTile(Decoder, scratch);
        tile.Forward<T>(Samples, first, count);
        for (int row = 0; row < count; row++)
        {
            // Four lanes at every width, so that the order of the sum is the same on every machine.
            float* a = tile.Second + (row * width);
            float* delta = tile.Delta + (row * width);
            float* c = tile.ProjectionOf(row);
            Simd128 sum = default;
            for (int neuron = 0; neuron < Decoder.Shape.Padded2; neuron += 4)
            {
                // Where a is active, c + delta = 2 c - G a.
                Simd128 factor = Simd128.Load(c + neuron) + Simd128.Load(delta + neuron);
                sum = Simd128.Fma(Simd128.Load(a + neuron), factor, sum);
            }

            Scores[first + row] = sum.Sum / 2;
        }
    }

    public void Launch(GpuBackend gpu) => DecoderKernel.LaunchOver(gpu, this, Decoder.Shape, Samples.Count);

    public void RunThread<TLatent, THidden>()
        where TLatent : unmanaged, IRegisters<TLatent>
        where THidden : unmanaged, IRegisters<THidden>
    {
        var decoder = new RegisterDecoder<TLatent, THidden>(Decoder, squareFloats: 2 * 64 * 64);
        long sample = GpuThread.GlobalIndex;
        if (sample < Samples.Count)
        {
            ActiveMask active1 = default;
            ActiveMask active2 = default;
            TLatent z = TLatent.Read(Quads.Global(Samples.Values.Row(sample, TLatent.Count)));
            THidden a = decoder.Forward(z, ref active1, ref active2, default(Discard));
            var c = Quads.Global(Decoder.Projections.Row(Samples.NodeOf(sample), THidden.Count));
            Scores[sample] = a.Dot(c, default).Sum - (decoder.Quadratic(a) / 2);
        }
    }
}
