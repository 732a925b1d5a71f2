using Gfl.Kernels.Lanes;
using ILGPU;

namespace Gfl.Kernels.Decoding;

/// <summary>
/// The forward and backward passes of one CUDA thread. Registers cannot be indexed, so each rolled loop makes one
/// neuron as a dot product and at once spreads it over the next layer. All threads of a warp read the same weights,
/// which shared memory broadcasts four at a time.
/// </summary>
internal readonly unsafe struct RegisterDecoder<TLatent, THidden>
    where TLatent : unmanaged, IRegisters<TLatent>
    where THidden : unmanaged, IRegisters<THidden>
{
    private readonly Quads w1ByOutput;
    private readonly Quads b1;
    private readonly Quads b2;
    private readonly Quads w2ByInput;
    private readonly Quads gram;
    private readonly Quads w2ByOutput;

    /// <summary>
    /// Copies the weights to shared memory; every thread of the group must call it. Square matrices that do not fit in
    /// <paramref name="squareFloats"/> stay in global memory and come through the L1 cache.
    /// </summary>
    public RegisterDecoder(in GramDecoder decoder, int squareFloats)
    {
        int square = THidden.Count * THidden.Count;
        w1ByOutput = Quads.Stage(decoder.W1ByOutput, TLatent.Count * THidden.Count);
        b1 = Quads.Stage(decoder.B1, THidden.Count);
        b2 = Quads.Stage(decoder.B2, THidden.Count);
        w2ByInput = Quads.StageIf(square <= squareFloats, decoder.W2ByInput, square);
        gram = Quads.StageIf(2 * square <= squareFloats, decoder.Gram, square);
        w2ByOutput = Quads.StageIf(3 * square <= squareFloats, decoder.W2ByOutput, square);
        Group.Barrier();
    }

    private static int RowQuads => THidden.Count / 4;

    /// <summary>The dot products of a layer with four consecutive rows.</summary>
    public static Float4 DotRows(THidden layer, Quads rows) =>
        new Float4(
            layer.Dot(rows, default).Sum,
            layer.Dot(rows + RowQuads, default).Sum,
            layer.Dot(rows + (2 * RowQuads), default).Sum,
            layer.Dot(rows + (3 * RowQuads), default).Sum
        );

    /// <summary>Returns a = relu(W2 relu(W1 z + b1) + b2), and hands the first layer to the sink.</summary>
    public THidden Forward<TSink>(TLatent z, ref ActiveMask active1, ref ActiveMask active2, TSink sink)
        where TSink : struct, ILayerSink
    {
        THidden second = THidden.Read(b2);
        for (int neuron = 0; neuron < THidden.Count; neuron++)
        {
            Quads row = w1ByOutput + (neuron * (TLatent.Count / 4));
            float first = active1.Relu(neuron, z.Dot(row, default).Sum + b1.SharedFloats[neuron]);
            sink.Put(neuron, first);
            second = second.AddScaled(first, w2ByInput + (neuron * RowQuads));
        }

        return second.Relu(ref active2, 0);
    }

    /// <summary>
    /// Returns the log-likelihood's gradient before the first ReLU, and hands that before the second to the sink.
    /// </summary>
    public THidden Backward<TSink>(THidden a, float* c, ActiveMask active1, ActiveMask active2, TSink sink)
        where TSink : struct, ILayerSink
    {
        THidden first = default;
        for (int neuron = 0; neuron < THidden.Count; neuron++)
        {
            float second = active2.Keep(neuron, c[neuron] - a.Dot(gram + (neuron * RowQuads), default).Sum);
            sink.Put(neuron, second);
            first = first.AddScaled(second, w2ByOutput + (neuron * RowQuads));
        }

        return first.Keep(active1, 0);
    }

    /// <summary>a' G a.</summary>
    public float Quadratic(THidden a)
    {
        Float4 sums = default;
        THidden queue = a;
        for (int neuron = 0; neuron < THidden.Count; neuron += 4)
        {
            sums = Float4.Fma(queue.First, DotRows(a, gram + (neuron * RowQuads)), sums);
            queue = queue.Push(default);
        }

        return sums.Sum;
    }
}
