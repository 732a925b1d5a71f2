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
        int count = (int)Math.Min(SampleTile.Size, Samples.Count - first),
            width = Decoder.Shape.Width;
        var tile = new SampleTile(Decoder, scratch);
        tile.Forward<T>(Samples, first, count);
        for (int row = 0; row < count; row++)
        {
            // Four lanes at every width, so that the order of the sum is the same on every machine.
            float* a = tile.Second + (row * width),
                delta = tile.Delta + (row * width),
                c = tile.ProjectionOf(row);
            Simd128 sum = default;
            for (int neuron = 0; neuron < Decoder.Shape.Padded2; neuron += 4)
            {
                sum = Simd128.Fma(
                    Simd128.Load(a + neuron),
                    Simd128.Load(c + neuron) + Simd128.Load(delta + neuron),
                    sum
                );
            }

            Scores[first + row] = sum.Sum / 2;
        }
    }

    public void Launch(GpuBackend gpu) =>
        DecoderKernel.Launch(
            gpu,
            this,
            Decoder.Shape,
            Sizes.CeilingDivide(Samples.Count, GpuBackend.GroupSize),
            GpuBackend.GroupSize
        );

    public void RunThread<TLatent, THidden>()
        where TLatent : unmanaged, IRegisters<TLatent>
        where THidden : unmanaged, IRegisters<THidden>
    {
        var decoder = new RegisterDecoder<TLatent, THidden>(Decoder, squareFloats: 2 * 64 * 64);
        long sample = GpuThread.GlobalIndex;
        if (sample < Samples.Count)
        {
            ActiveMask active1 = default,
                active2 = default;
            THidden a = decoder.Forward(
                TLatent.Read(Quads.Global(Samples.Values.Row(sample, TLatent.Count))),
                ref active1,
                ref active2,
                default(Discard)
            );
            var c = Quads.Global(Decoder.Projections.Row(Samples.NodeOf(sample), THidden.Count));
            Scores[sample] = a.Dot(c, default).Sum - (decoder.Quadratic(a) / 2);
        }
    }
}
