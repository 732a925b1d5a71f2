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

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T> => DecoderKernel.RunTask<T, LangevinSample>(this, Decoder.Shape, task, scratch);

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T, TActivation>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
        where TActivation : struct, IActivation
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
                T centre = Start == ChainStart.Prior ? T.Load(tile.Mean + entry) : default;
                (T.Load(tile.Noise + entry) + centre).Store(tile.Z + entry);
            }
        }

        for (int step = 1; step <= Steps; step++)
        {
            LikelihoodGradient<T, TActivation>(tile);
            DrawNoise<T>(tile, step);
            for (int entry = 0; entry < shape.Latent * Lanes; entry += T.Count)
            {
                T stepSize = T.Splat(StepSizes[entry / Lanes]);
                T z = T.Load(tile.Z + entry);
                T gradient = T.Load(tile.Gradient + entry);
                T mean = T.Load(tile.Mean + entry);
                T noise = T.Load(tile.Noise + entry);
                Advance(z, gradient, mean, stepSize, noise).Store(tile.Z + entry);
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
    private void LikelihoodGradient<T, TActivation>(in ChainTile tile)
        where T : unmanaged, ILanes<T>
        where TActivation : struct, IActivation
    {
        DecoderShape shape = Decoder.Shape;
        int width = shape.Width;

        // first = f(W1 z + b1)
        var w1 = Strided.Transposed(Decoder.W1ByInput, width);
        Layer<T, Activate<TActivation>>(
            w1,
            tile.Z,
            shape.Latent,
            shape.Padded1,
            new Activate<TActivation>(tile.First, Decoder.B1)
        );

        // a = f(W2 first + b2)
        var w2 = Strided.Transposed(Decoder.W2ByInput, width);
        Layer<T, Activate<TActivation>>(
            w2,
            tile.First,
            shape.Hidden1,
            shape.Padded2,
            new Activate<TActivation>(tile.Second, Decoder.B2)
        );

        // delta = (c - G a) f'
        var gram = Strided.Transposed(Decoder.Gram, width);
        var residual = new Residual<TActivation>(tile.Delta, tile.Second, tile.Projection);
        Layer<T, Residual<TActivation>>(gram, tile.Second, shape.Hidden2, shape.Padded2, residual);

        // first = (W2' delta) f'
        var w2Back = Strided.RowMajor(Decoder.W2ByInput, width);
        Layer<T, BackThrough<TActivation>>(
            w2Back,
            tile.Delta,
            shape.Hidden2,
            shape.Padded1,
            new BackThrough<TActivation>(tile.First, Lanes)
        );

        // gradient = W1' first
        var w1Back = Strided.RowMajor(Decoder.W1ByInput, width);
        Layer<T, Assign>(w1Back, tile.First, shape.Hidden1, shape.PaddedLatent, new Assign(tile.Gradient, Lanes));
    }

    /// <summary>Finishes weights [outputs][inputs] times values [inputs][Lanes].</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Layer<T, TEnd>(in Strided weights, float* values, int inputs, int outputs, in TEnd end)
        where T : unmanaged, ILanes<T>
        where TEnd : struct, IEpilogue
    {
        TileProduct.Multiply<T, TEnd>(weights, values, Lanes, rows: outputs, columns: Lanes, depth: inputs, end);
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
                T node = T.Load(tile.Node + lane);
                T chain = T.Load(tile.Chain + lane);
                DrawBits(node, chain, step, quad, out T n0, out T n1, out T n2, out T n3);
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
            T first = T.Load(twoRows + lane);
            T second = T.Load(twoRows + Lanes + lane);
            Philox.ToNormals(ref first, ref second);
            first.Store(twoRows + lane);
            second.Store(twoRows + Lanes + lane);
        }
    }

    /// <summary>The scratch of one task. Every array is [row][Lanes].</summary>
    private readonly struct ChainTile
    {
        public readonly float* Node;
        public readonly float* Chain;
        public readonly float* Z;
        public readonly float* Mean;
        public readonly float* Gradient;
        public readonly float* Noise;
        public readonly float* First;
        public readonly float* Second;
        public readonly float* Delta;
        public readonly float* Projection;

        public ChainTile(float* scratch, DecoderShape shape)
        {
            int latent = shape.Stride * Lanes;
            int hidden = shape.Width * Lanes;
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

    private readonly struct Activate<TActivation>(float* target, float* bias) : IEpilogue
        where TActivation : struct, IActivation
    {
        [MethodImpl(AggressiveInlining)]
        public void Finish<T>(nint row, nint column, T sum)
            where T : unmanaged, ILanes<T> =>
            TActivation.Apply(sum + T.Splat(bias[row])).Store(target + (row * Lanes) + column);
    }

    /// <summary>(c - G a) f'.</summary>
    private readonly struct Residual<TActivation>(float* target, float* a, float* c) : IEpilogue
        where TActivation : struct, IActivation
    {
        [MethodImpl(AggressiveInlining)]
        public void Finish<T>(nint row, nint column, T sum)
            where T : unmanaged, ILanes<T>
        {
            nint entry = (row * Lanes) + column;
            TActivation.Back(T.Load(a + entry), T.Load(c + entry) - sum).Store(target + entry);
        }
    }
}
