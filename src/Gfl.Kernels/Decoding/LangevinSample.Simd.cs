using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;
using Gfl.Kernels.Randomness;

namespace Gfl.Kernels.Decoding;

// A lane is a chain and weights are broadcast. A task runs 32 chains, whose state stays in L1 for all their steps.
internal readonly unsafe partial record struct LangevinSample
{
    private const int Lanes = 32;

    public int Tasks => Sizes.CeilingDivide(Chains.Count, Lanes);

    public int LaneMultiple => Lanes / 2;

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        DecoderShape shape = Decoder.Shape;
        var tile = new ChainTile(scratch, shape);
        long first = (long)task * Lanes;
        int count = (int)Math.Min(Lanes, Chains.Count - first);
        Gather(tile, first, count);
        if (Start != ChainStart.Previous)
        {
            DrawNoise<T>(tile, 0);
            for (int entry = 0; entry < shape.Latent * Lanes; entry += T.Count)
            {
                (T.Load(tile.Noise + entry) + (Start == ChainStart.Prior ? T.Load(tile.Mean + entry) : default)).Store(
                    tile.Z + entry
                );
            }
        }

        for (int step = 1; step <= Steps; step++)
        {
            LikelihoodGradient<T>(tile);
            DrawNoise<T>(tile, step);
            for (int entry = 0; entry < shape.Latent * Lanes; entry += T.Count)
            {
                T stepSize = T.Splat(StepSizes[entry / Lanes]);
                Advance(
                        T.Load(tile.Z + entry),
                        T.Load(tile.Gradient + entry),
                        T.Load(tile.Mean + entry),
                        stepSize,
                        T.Load(tile.Noise + entry)
                    )
                    .Store(tile.Z + entry);
            }
        }

        for (int lane = 0; lane < count; lane++)
        {
            float* state = Chains.Values.At(first + lane, shape.Stride);
            for (int dimension = 0; dimension < shape.Latent; dimension++)
            {
                state[dimension] = tile.Z[(dimension * Lanes) + lane];
            }
        }
    }

    /// <summary>Transposes each chain's inputs into its lane. Spare lanes repeat the last chain.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Gather(in ChainTile tile, long first, int count)
    {
        DecoderShape shape = Decoder.Shape;
        for (int lane = 0; lane < Lanes; lane++)
        {
            long sample = first + Math.Min(lane, count - 1);
            int node = Chains.NodeOf(sample);
            ((int*)tile.Node)[lane] = Keys[node];
            ((int*)tile.Chain)[lane] = (int)(sample % Chains.PerNode);
            Spread(Chains.Values.At(sample, shape.Stride), shape.Latent, tile.Z + lane);
            Spread(Means.At(node, shape.Stride), shape.Latent, tile.Mean + lane);
            Spread(Decoder.Projections.At(node, shape.Width), shape.Padded2, tile.Projection + lane);
        }

        [MethodImpl(AggressiveInlining)]
        static void Spread(float* row, int length, float* lane)
        {
            for (int index = 0; index < length; index++)
            {
                lane[index * Lanes] = row[index];
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void LikelihoodGradient<T>(in ChainTile tile)
        where T : unmanaged, ILanes<T>
    {
        DecoderShape shape = Decoder.Shape;
        int width = shape.Width,
            rows1 = shape.Padded1,
            rows2 = shape.Padded2;
        TileProduct.Multiply<T, BiasRelu>(
            Strided.Transposed(Decoder.W1ByInput, width),
            tile.Z,
            Lanes,
            rows1,
            Lanes,
            shape.Latent,
            new(tile.First, Decoder.B1)
        );
        TileProduct.Multiply<T, BiasRelu>(
            Strided.Transposed(Decoder.W2ByInput, width),
            tile.First,
            Lanes,
            rows2,
            Lanes,
            shape.Hidden1,
            new(tile.Second, Decoder.B2)
        );
        TileProduct.Multiply<T, Residual>(
            Strided.Transposed(Decoder.Gram, width),
            tile.Second,
            Lanes,
            rows2,
            Lanes,
            shape.Hidden2,
            new(tile.Delta, tile.Second, tile.Projection)
        );
        TileProduct.Multiply<T, ThroughRelu>(
            Strided.RowMajor(Decoder.W2ByInput, width),
            tile.Delta,
            Lanes,
            rows1,
            Lanes,
            shape.Hidden2,
            new(tile.First, Lanes)
        );
        TileProduct.Multiply<T, Assign>(
            Strided.RowMajor(Decoder.W1ByInput, width),
            tile.First,
            Lanes,
            (shape.Latent + 3) & ~3,
            Lanes,
            shape.Hidden1,
            new(tile.Gradient, Lanes)
        );
    }

    // Two short loops, not one long one, so that the processor overlaps the dependency chains of successive vectors.
    [MethodImpl(AggressiveOptimization)]
    private void DrawNoise<T>(in ChainTile tile, int step)
        where T : unmanaged, ILanes<T>
    {
        int latent = Decoder.Shape.Latent;
        for (int quad = 0; 4 * quad < latent; quad++)
        {
            for (int lane = 0; lane < Lanes; lane += T.Count)
            {
                DrawBits(
                    T.Load(tile.Node + lane),
                    T.Load(tile.Chain + lane),
                    step,
                    quad,
                    out T n0,
                    out T n1,
                    out T n2,
                    out T n3
                );
                float* noise = tile.Noise + (4 * quad * Lanes) + lane;
                n0.Store(noise);
                n1.Store(noise + Lanes);
                n2.Store(noise + (2 * Lanes));
                n3.Store(noise + (3 * Lanes));
            }
        }

        for (int dimension = 0; dimension < latent; dimension += 2)
        {
            ToNormals<T>(tile.Noise + (dimension * Lanes));
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void ToNormals<T>(float* twoRows)
        where T : unmanaged, ILanes<T>
    {
        for (int lane = 0; lane < Lanes; lane += T.Count)
        {
            T first = T.Load(twoRows + lane),
                second = T.Load(twoRows + Lanes + lane);
            Philox.ToNormals(ref first, ref second);
            first.Store(twoRows + lane);
            second.Store(twoRows + Lanes + lane);
        }
    }

    /// <summary>The scratch of one task. Every array is [row][Lanes].</summary>
    private readonly struct ChainTile
    {
        public readonly float* Node,
            Chain,
            Z,
            Mean,
            Gradient,
            Noise,
            First,
            Second,
            Delta,
            Projection;

        public ChainTile(float* scratch, DecoderShape shape)
        {
            int latent = shape.Stride * Lanes,
                hidden = shape.Width * Lanes;
            Node = scratch;
            Chain = Node + Lanes;
            Z = Chain + Lanes;
            Mean = Z + latent;
            Gradient = Mean + latent;
            Noise = Gradient + latent;
            First = Noise + latent;
            Second = First + hidden;
            Delta = Second + hidden;
            Projection = Delta + hidden;
        }
    }

    private readonly struct BiasRelu(float* target, float* bias) : IEpilogue
    {
        [MethodImpl(AggressiveInlining)]
        public void Finish<T>(nint row, nint column, T sum)
            where T : unmanaged, ILanes<T> =>
            T.Max(sum + T.Splat(bias[row]), default).Store(target + (row * Lanes) + column);
    }

    /// <summary>c - G a, where a is active.</summary>
    private readonly struct Residual(float* target, float* a, float* c) : IEpilogue
    {
        [MethodImpl(AggressiveInlining)]
        public void Finish<T>(nint row, nint column, T sum)
            where T : unmanaged, ILanes<T>
        {
            nint entry = (row * Lanes) + column;
            T.WherePositive(T.Load(a + entry), T.Load(c + entry) - sum).Store(target + entry);
        }
    }
}
