using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;
using ILGPU;

namespace Gfl.Kernels.Decoding;

/// <summary>The part of ln P(y | z) that depends on z, for every sample: a'c - a'G a / 2.</summary>
internal readonly unsafe record struct SampleScores(GramDecoder Decoder, SampleBlock Samples, View<float> Scores)
    : IOperation,
        IDecoderOperation
{
    public int Tasks => Sizes.CeilingDivide(Samples.Count, SampleTile.Size);

    public int LaneMultiple => 16;

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T> => DecoderKernel.RunTask<T, SampleScores>(this, Decoder.Shape, task, scratch);

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T, TActivation>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
        where TActivation : struct, IActivation
    {
        long first = (long)task * SampleTile.Size;
        int count = (int)Math.Min(SampleTile.Size, Samples.Count - first);
        int width = Decoder.Shape.Width;
        var tile = new SampleTile(Decoder, scratch);
        tile.Forward<T, WithoutSlope<TActivation>>(Samples, first, count);
        for (int row = 0; row < count; row++)
        {
            // Four lanes at every width, so that the order of the sum is the same on every machine.
            float* a = tile.Second + (row * width);
            float* delta = tile.Delta + (row * width);
            float* c = tile.ProjectionOf(row);
            Simd128 sum = default;
            for (int neuron = 0; neuron < Decoder.Shape.Padded2; neuron += 4)
            {
                // c + delta = 2 c - G a.
                Simd128 factor = Simd128.Load(c + neuron) + Simd128.Load(delta + neuron);
                sum = Simd128.Fma(Simd128.Load(a + neuron), factor, sum);
            }

            Scores[first + row] = sum.Sum / 2;
        }
    }

    public void Launch(GpuBackend gpu)
    {
        DecoderShape shape = Decoder.Shape;
        int groups = Sizes.CeilingDivide(Samples.Count, DecoderKernel.TileOn(gpu, shape));
        DecoderKernel.Launch(gpu, this, shape, groups, DecoderKernel.Work(shape, squares: 2, edges: 1));
    }

    public void RunThread<TStride, TWidth, TActivation>(int group)
        where TStride : unmanaged, IConstant
        where TWidth : unmanaged, IConstant
        where TActivation : unmanaged, IActivation
    {
        var decoder = new GroupDecoder<TStride, TWidth, TActivation>(Decoder);
        long first = (long)group * GroupDecoder<TStride, TWidth, TActivation>.Samples;
        int count = (int)Math.Min(GroupDecoder<TStride, TWidth, TActivation>.Samples, Samples.Count - first);
        decoder.Load(Samples, first, count);
        decoder.Share(decoder.FirstLayer());
        RegisterTile a = decoder.SecondLayer();
        decoder.Share(a);

        RegisterTile gram = decoder.Gram();
        var ownParts = new Float4(
            a.First.Dot(decoder.Projection(0).Plus(-0.5f, gram.First)),
            a.Second.Dot(decoder.Projection(1).Plus(-0.5f, gram.Second)),
            a.Third.Dot(decoder.Projection(2).Plus(-0.5f, gram.Third)),
            a.Fourth.Dot(decoder.Projection(3).Plus(-0.5f, gram.Fourth))
        );
        Quads parts = decoder.Layer(decoder.OwnSample);
        Group.Barrier();
        parts[decoder.OwnQuad] = ownParts;
        Group.Barrier();

        Float4 scores = default;
        for (int sharer = 0; sharer < GroupDecoder<TStride, TWidth, TActivation>.Half; sharer++)
        {
            scores += parts[sharer];
        }

        // The first four threads that share these samples write one each.
        int sample = decoder.OwnSample + (decoder.OwnQuad * GroupDecoder<TStride, TWidth, TActivation>.SampleStep);
        if (decoder.OwnQuad < 4 && sample < count)
        {
            Scores[first + sample] = scores.Lane(decoder.OwnQuad);
        }
    }

    /// <summary>Leaves c - G a as it is.</summary>
    private readonly struct WithoutSlope<TActivation> : IActivation
        where TActivation : struct, IActivation
    {
        [MethodImpl(AggressiveInlining)]
        public static T Apply<T>(T x)
            where T : unmanaged, ILanes<T> => TActivation.Apply(x);

        [MethodImpl(AggressiveInlining)]
        public static T Back<T>(T value, T gradient)
            where T : unmanaged, ILanes<T> => gradient;
    }
}
