using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;
using ILGPU;

namespace Gfl.Kernels.Decoding;

// A group takes its run a tile at a time, and leaves two layers at once in shared memory. It then forms their outer
// product, each thread owning 4 x 4 entries of the sums, so nothing is atomic.
internal readonly unsafe partial record struct HiddenGradient
{
    public void Launch(GpuBackend gpu) => DecoderKernel.Launch(gpu, this, Decoder.Shape, Tasks);

    public void RunThread<TStride, TWidth, TActivation>()
        where TStride : unmanaged, IConstant
        where TWidth : unmanaged, IConstant
        where TActivation : unmanaged, IActivation
    {
        int width = TWidth.Value;
        var decoder = new GroupDecoder<TStride, TWidth, TActivation>(Decoder);
        SharedRows inputs = GroupDecoder<TStride, TWidth, TActivation>.AllocateLayer();
        SharedRows outputs = GroupDecoder<TStride, TWidth, TActivation>.AllocateLayer();
        View<float> sums = Sums.Row(Grid.IdxX, Decoder.Shape.GradientSums);

        long end = Math.Min(Samples.Count, (Grid.IdxX + 1) * RunLength);
        for (
            long first = Grid.IdxX * RunLength;
            first < end;
            first += GroupDecoder<TStride, TWidth, TActivation>.Samples
        )
        {
            int count = (int)Math.Min(GroupDecoder<TStride, TWidth, TActivation>.Samples, end - first);
            Group.Barrier();
            decoder.Load(Samples, first, count);
            decoder.Share(decoder.FirstLayer(), inputs);
            decoder.Share(decoder.SecondLayer(inputs), outputs);

            // sum(a a'), and sum(a) by node.
            AddOuterProduct(outputs, width, outputs, width, count, sums + Decoder.Shape.W3);
            for (int neuron = Group.IdxX; neuron < width; neuron += GpuBackend.GroupSize)
            {
                AddPieces<Scalar>(Grid.IdxX, first, count, outputs.Start.Floats, 4 * outputs.Pitch, neuron);
            }

            decoder.Share(decoder.SecondDelta(outputs), outputs);
            AddLayerGradient(inputs, width, outputs, width, count, sums + Decoder.Shape.W2);

            RegisterTile firstDelta = decoder.Back(outputs).Back<TActivation>(decoder.Own(inputs));
            decoder.Share(firstDelta, outputs);
            AddLayerGradient(decoder.Latent, TStride.Value, outputs, width, count, sums);
        }
    }

    /// <summary>Adds to a layer's weights and to the biases that follow them.</summary>
    private static void AddLayerGradient(
        SharedRows inputs,
        int inputCount,
        SharedRows deltas,
        int width,
        int count,
        View<float> weights
    )
    {
        AddOuterProduct(inputs, inputCount, deltas, width, count, weights);
        for (int neuron = Group.IdxX; neuron < width; neuron += GpuBackend.GroupSize)
        {
            AddRows<Scalar>(
                deltas.Start.Floats + neuron,
                4 * deltas.Pitch,
                count,
                weights + (inputCount * width) + neuron
            );
        }
    }

    /// <summary>Once every thread has written its part of both.</summary>
    private static void AddOuterProduct(
        SharedRows left,
        int rows,
        SharedRows right,
        int width,
        int count,
        View<float> target
    )
    {
        Group.Barrier();
        int quads = width / 4;
        for (int block = Group.IdxX; block < rows / 4 * quads; block += GpuBackend.GroupSize)
        {
            int rowQuad = block / quads;
            int columnQuad = block % quads;
            var products = FourQuads.OuterProducts(
                left.Start + rowQuad,
                left.Pitch,
                right.Start + columnQuad,
                right.Pitch,
                count
            );
            float* entries = target.At(4 * rowQuad, width) + (4 * columnQuad);
            (FourQuads.Load(entries, width) + products).Store(entries, width);
        }
    }
}
