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

    public readonly float* First,
        Second,
        Delta;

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

    /// <summary>Fills <see cref="First"/>, <see cref="Second"/> = a and <see cref="Delta"/> = c - G a where a is active.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Forward<T>(in SampleBlock samples, long first, int count)
        where T : unmanaged, ILanes<T>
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
        for (int row = 0, left = samples.PerNode - (int)(first % samples.PerNode); row < Size; row++)
        {
            projections[row] = projection;
            if (--left == 0 && row + 1 < count)
            {
                projection += width;
                left = samples.PerNode;
            }
        }

        TileProduct.Multiply<T, BiasRelu>(
            Strided.RowMajor(z, shape.Stride),
            decoder.W1ByInput,
            width,
            Size,
            shape.Padded1,
            shape.Latent,
            new(First, width, decoder.B1)
        );
        TileProduct.Multiply<T, BiasRelu>(
            Strided.RowMajor(First, width),
            decoder.W2ByInput,
            width,
            Size,
            shape.Padded2,
            shape.Hidden1,
            new(Second, width, decoder.B2)
        );
        TileProduct.Multiply<T, Residual>(
            Strided.RowMajor(Second, width),
            decoder.Gram,
            width,
            Size,
            shape.Padded2,
            shape.Hidden2,
            new(Delta, Second, width, projections)
        );
    }

    /// <summary>Replaces <see cref="First"/> with the gradient before the first ReLU.</summary>
    public void Backward<T>()
        where T : unmanaged, ILanes<T>
    {
        DecoderShape shape = decoder.Shape;
        TileProduct.Multiply<T, ThroughRelu>(
            Strided.RowMajor(Delta, shape.Width),
            decoder.W2ByOutput,
            shape.Width,
            Size,
            shape.Padded1,
            shape.Hidden2,
            new(First, shape.Width)
        );
    }

    public float* ProjectionOf(int row) => projections[row];

    private readonly struct BiasRelu(float* target, nint pitch, float* bias) : IEpilogue
    {
        [MethodImpl(AggressiveInlining)]
        public void Finish<T>(nint row, nint column, T sum)
            where T : unmanaged, ILanes<T> =>
            T.Max(sum + T.Load(bias + column), default).Store(target + (row * pitch) + column);
    }

    private readonly struct Residual(float* target, float* a, nint pitch, float** projections) : IEpilogue
    {
        [MethodImpl(AggressiveInlining)]
        public void Finish<T>(nint row, nint column, T sum)
            where T : unmanaged, ILanes<T>
        {
            nint entry = (row * pitch) + column;
            T.WherePositive(T.Load(a + entry), T.Load(projections[row] + column) - sum).Store(target + entry);
        }
    }
}
