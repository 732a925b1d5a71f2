using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;

namespace Gfl.Kernels.Decoding;

/// <summary>
/// The CPU's forward and backward passes over up to <see cref="Size"/> stored samples. A lane is a neuron and samples
/// are broadcast, so the same rows feed the outer products of the weight gradient. Layers are [sample][Width].
/// </summary>
internal readonly unsafe struct SampleTile
{
    public const int Size = 48;

    public readonly float* First;
    public readonly float* Second;
    public readonly float* Delta;

    private readonly GramDecoder decoder;
    private readonly float** projections;
    private readonly float* paddedLatent;

    public SampleTile(in GramDecoder decoder, float* scratch)
    {
        this.decoder = decoder;
        int layer = Size * decoder.Shape.Width;
        projections = (float**)scratch;
        First = scratch + (2 * Size);
        Second = First + layer;
        Delta = Second + layer;
        paddedLatent = Delta + layer;
    }

    /// <summary>Fills <see cref="First"/>, <see cref="Second"/> = a and <see cref="Delta"/> = (c - G a) f'.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Forward<T, TActivation>(in SampleBlock samples, long first, int count)
        where T : unmanaged, ILanes<T>
        where TActivation : struct, IActivation
    {
        DecoderShape shape = decoder.Shape;
        int width = shape.Width;
        float* z = samples.Values.At(first, shape.Stride);
        if (count < Size)
        {
            var padded = new Span<float>(paddedLatent, Size * shape.Stride);
            padded.Clear();
            new Span<float>(z, count * shape.Stride).CopyTo(padded);
            z = paddedLatent;
        }

        float* projection = decoder.Projections.At(samples.NodeOf(first), width);
        int left = samples.PerNode - (int)(first % samples.PerNode);
        for (int row = 0; row < Size; row++)
        {
            projections[row] = projection;
            left--;
            if (left == 0 && row + 1 < count)
            {
                projection += width;
                left = samples.PerNode;
            }
        }

        // First = f(W1 z + b1)
        var intoFirst = new Activate<TActivation>(First, width, decoder.B1);
        Layer<T, Activate<TActivation>>(z, shape.Stride, decoder.W1ByInput, shape.Latent, shape.Padded1, intoFirst);

        // a = f(W2 First + b2)
        var intoSecond = new Activate<TActivation>(Second, width, decoder.B2);
        Layer<T, Activate<TActivation>>(First, width, decoder.W2ByInput, shape.Hidden1, shape.Padded2, intoSecond);

        // Delta = (c - G a) f'
        var intoDelta = new Residual<TActivation>(Delta, Second, width, projections);
        Layer<T, Residual<TActivation>>(Second, width, decoder.Gram, shape.Hidden2, shape.Padded2, intoDelta);
    }

    /// <summary>Replaces <see cref="First"/> with the gradient before the first activation.</summary>
    public void Backward<T, TActivation>()
        where T : unmanaged, ILanes<T>
        where TActivation : struct, IActivation
    {
        DecoderShape shape = decoder.Shape;
        var intoFirst = new BackThrough<TActivation>(First, shape.Width);
        Layer<T, BackThrough<TActivation>>(
            Delta,
            shape.Width,
            decoder.W2ByOutput,
            shape.Hidden2,
            shape.Padded1,
            intoFirst
        );
    }

    public float* ProjectionOf(int row) => projections[row];

    /// <summary>Finishes values [Size][inputs] times weights [inputs][outputs].</summary>
    [MethodImpl(AggressiveInlining)]
    private void Layer<T, TEnd>(float* values, int pitch, float* weights, int inputs, int outputs, in TEnd end)
        where T : unmanaged, ILanes<T>
        where TEnd : struct, IEpilogue
    {
        var samples = Strided.RowMajor(values, pitch);
        int width = decoder.Shape.Width;
        TileProduct.Multiply<T, TEnd>(samples, weights, width, rows: Size, columns: outputs, depth: inputs, end);
    }

    private readonly struct Activate<TActivation>(float* target, nint pitch, float* bias) : IEpilogue
        where TActivation : struct, IActivation
    {
        [MethodImpl(AggressiveInlining)]
        public void Finish<T>(nint row, nint column, T sum)
            where T : unmanaged, ILanes<T> =>
            TActivation.Apply(sum + T.Load(bias + column)).Store(target + (row * pitch) + column);
    }

    private readonly struct Residual<TActivation>(float* target, float* a, nint pitch, float** projections) : IEpilogue
        where TActivation : struct, IActivation
    {
        [MethodImpl(AggressiveInlining)]
        public void Finish<T>(nint row, nint column, T sum)
            where T : unmanaged, ILanes<T>
        {
            nint entry = (row * pitch) + column;
            TActivation.Back(T.Load(a + entry), T.Load(projections[row] + column) - sum).Store(target + entry);
        }
    }
}
