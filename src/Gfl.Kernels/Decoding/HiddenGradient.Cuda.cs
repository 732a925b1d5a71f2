using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

namespace Gfl.Kernels.Decoding;

// A thread takes one sample through the decoder in registers and leaves two layers at a time in shared memory.
// The group then forms their outer product, each thread owning 4 x 4 entries of the sums, so nothing is atomic.
internal readonly unsafe partial record struct HiddenGradient
{
    private const int TileFloats = 2048;

    public void Launch(GpuBackend gpu) =>
        DecoderKernel.Launch(gpu, this, Decoder.Shape, Tasks, TileFloats / Decoder.Shape.Width);

    public void RunThread<TLatent, THidden>()
        where TLatent : unmanaged, IRegisters<TLatent>
        where THidden : unmanaged, IRegisters<THidden>
    {
        // The extra quad spreads the threads' rows over the memory banks.
        int width = THidden.Count;
        int pitch = width + 4;
        int tileSize = TileFloats / width;
        Quads inputs = Quads.Shared(tileSize * pitch);
        Quads outputs = Quads.Shared(tileSize * pitch);
        var decoder = new RegisterDecoder<TLatent, THidden>(Decoder, squareFloats: 64 * 64);
        Quads ownInput = inputs + (Group.IdxX * (pitch / 4));
        Quads ownOutput = outputs + (Group.IdxX * (pitch / 4));
        View<float> sums = Sums.Row(Grid.IdxX, Decoder.Shape.GradientSums);
        long end = Math.Min(Samples.Count, (Grid.IdxX + 1) * RunLength);
        for (long first = Grid.IdxX * RunLength; first < end; first += tileSize)
        {
            int count = (int)Math.Min(tileSize, end - first);
            long sample = Math.Min(first + Group.IdxX, end - 1);
            TLatent z = TLatent.Read(Quads.Global(Samples.Values.Row(sample, TLatent.Count)));
            ActiveMask active1 = default;
            ActiveMask active2 = default;
            THidden a = decoder.Forward(z, ref active1, ref active2, new SharedRow(ownInput));
            a.Write(ownOutput);
            Group.Barrier();
            AddOuterProduct(outputs, width, outputs, width, count, sums + Decoder.Shape.W3);
            for (int neuron = Group.IdxX; neuron < width; neuron += tileSize)
            {
                AddPieces<Scalar>(Grid.IdxX, first, count, outputs.SharedFloats, pitch, neuron);
            }

            Group.Barrier();
            float* c = Decoder.Projections.At(Samples.NodeOf(sample), width);
            THidden delta = decoder.Backward(a, c, active1, active2, new SharedRow(ownOutput));
            AddLayerGradient(inputs, width, outputs, width, count, sums + Decoder.Shape.W2);
            z.Write(ownInput);
            delta.Write(ownOutput);
            AddLayerGradient(inputs, TLatent.Count, outputs, width, count, sums);
        }
    }

    /// <summary>Adds to a layer's weights and to the biases that follow them.</summary>
    private static void AddLayerGradient(
        Quads inputs,
        int inputCount,
        Quads deltas,
        int width,
        int count,
        View<float> weights
    )
    {
        Group.Barrier();
        AddOuterProduct(inputs, inputCount, deltas, width, count, weights);
        for (int neuron = Group.IdxX; neuron < width; neuron += Group.DimX)
        {
            AddRows<Scalar>(deltas.SharedFloats + neuron, width + 4, count, weights + (inputCount * width) + neuron);
        }

        Group.Barrier();
    }

    private static void AddOuterProduct(Quads left, int rows, Quads right, int width, int count, View<float> target)
    {
        int quads = width / 4;
        for (int block = Group.IdxX; block < rows / 4 * quads; block += Group.DimX)
        {
            int rowQuad = block / quads;
            int columnQuad = block % quads;
            Float4 s0 = default;
            Float4 s1 = default;
            Float4 s2 = default;
            Float4 s3 = default;
            for (int sample = 0; sample < count; sample++)
            {
                Float4 x = left[(sample * (quads + 1)) + rowQuad];
                Float4 y = right[(sample * (quads + 1)) + columnQuad];
                s0 = Float4.Fma(Float4.Splat(x.X), y, s0);
                s1 = Float4.Fma(Float4.Splat(x.Y), y, s1);
                s2 = Float4.Fma(Float4.Splat(x.Z), y, s2);
                s3 = Float4.Fma(Float4.Splat(x.W), y, s3);
            }

            Quads entries = Quads.Global(target) + (4 * rowQuad * quads) + columnQuad;
            entries[0] += s0;
            entries[quads] += s1;
            entries[2 * quads] += s2;
            entries[3 * quads] += s3;
        }
    }

    private readonly struct SharedRow(Quads row) : ILayerSink
    {
        public void Put(int neuron, float value) => row.SharedFloats[neuron] = value;
    }
}
