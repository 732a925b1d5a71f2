using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;
using ILGPU;

namespace Gfl.Kernels.Decoding;

/// <summary>
/// The decoder's passes over a tile of samples, by one CUDA group. No thread could hold a whole layer, so each makes
/// eight neurons of four samples as a <see cref="RegisterTile"/>, and they meet in shared memory. The group shares the
/// weights there, and each warp has samples of its own. Every thread of the group must make each call.
/// </summary>
internal readonly unsafe struct GroupDecoder<TStride, TWidth, TActivation>
    where TStride : unmanaged, IConstant
    where TWidth : unmanaged, IConstant
    where TActivation : unmanaged, IActivation
{
    // Fields, since ILGPU would work out a property anew for each use, and keep every copy in a register.

    /// <summary>This thread's first sample. Its others follow at steps of <see cref="SampleStep"/>.</summary>
    public readonly int OwnSample;

    /// <summary>Which of the threads that share those samples it is.</summary>
    public readonly int OwnQuad;

    private readonly Quads memory;
    private readonly Quads ownRow;
    private readonly GramDecoder decoder;

    /// <summary>Brings in the weights, to be read after a <see cref="Load"/>.</summary>
    public GroupDecoder(in GramDecoder decoder)
    {
        this.decoder = decoder;
        memory = Quads.OfLaunch();

        // A 128-bit load costs half as much if lanes n and n ^ 1, or n and n ^ 2, share its address. So bit 0 of the
        // lane goes to the sample, and the next bits to the quad.
        int lane = Group.IdxX % GpuBackend.WarpSize;
        OwnQuad = lane / 2 % Half;
        OwnSample = FirstOfWarp + (lane / 2 / Half * 2) + (lane % 2);
        ownRow = Layer(OwnSample);

        Fill(0, decoder.B1, rows: 1);
        Fill(Layout.RowQuads, decoder.B2, rows: 1);
        Fill(Layout.W1, decoder.W1ByInput, TStride.Value);
        if (Layout.KeepsSquares)
        {
            Fill(Layout.W2, decoder.W2ByInput, TWidth.Value);
            Fill(Layout.Gram, decoder.Gram, TWidth.Value);
        }
    }

    public static GroupLayout Layout => new(TStride.Value, TWidth.Value);

    /// <summary>Of the group's tile.</summary>
    public static int Samples => Layout.SamplesOf(Group.DimX);

    public static int SamplesOfWarp => Layout.SamplesOf(GpuBackend.WarpSize);

    public static int FirstOfWarp => Group.IdxX / GpuBackend.WarpSize * SamplesOfWarp;

    public static int SampleStep => SamplesOfWarp / 4;

    /// <summary>The threads that share a sample. See <see cref="Octet"/>.</summary>
    public static int Half => Layout.RowQuads / 2;

    /// <summary>[dimension][Width], in bands.</summary>
    public Quads W1 => memory + Layout.W1;

    private static int RowStep => SampleStep * Layout.SamplePitch;

    /// <summary>
    /// For the threads that share this one's samples. A host's CPU accelerator may have narrower warps.
    /// </summary>
    public static void WaitForWarp()
    {
        if (Warp.WarpSize < GpuBackend.WarpSize)
        {
            Group.Barrier();
        }
        else
        {
            Warp.Barrier();
        }
    }

    /// <summary>The row that was shared last.</summary>
    public Quads Layer(int sample) => memory + (Layout.Samples + (sample * Layout.SamplePitch));

    /// <summary>z.</summary>
    public Quads Latent(int sample) => Layer(sample) + Layout.RowQuads;

    public int NodeOf(int sample) => (int)new Scalar(Latent(sample)[Layout.LatentQuads].X).Word;

    /// <summary>Among its node's samples.</summary>
    public int NumberOf(int sample) => (int)new Scalar(Latent(sample)[Layout.LatentQuads].Y).Word;

    /// <summary>
    /// Brings in a tile's nodes, and z for so many samples, and waits for the group. The other z are zeros, and beyond
    /// the last sample its node is repeated.
    /// </summary>
    public void Load(SampleBlock block, long first, int count)
    {
        float* values = block.Values.At(first, TStride.Value);
        for (int entry = Group.IdxX; entry < Samples * Layout.LatentQuads; entry += Group.DimX)
        {
            int sample = entry / Layout.LatentQuads;
            Quads z = Latent(sample);
            z[entry % Layout.LatentQuads] = sample < count ? Float4.Load(values + (4 * entry)) : default;
        }

        int firstNode = block.NodeOf(first);
        int firstNumber = block.NumberOf(first);
        int last = (int)Math.Min(Samples, block.Count - first) - 1;
        for (int sample = Group.IdxX; sample < Samples; sample += Group.DimX)
        {
            int place = firstNumber + Math.Min(sample, last);
            var node = Scalar.Bits((uint)(firstNode + (place / block.PerNode)));
            var number = Scalar.Bits((uint)(place % block.PerNode));
            Quads z = Latent(sample);
            z[Layout.LatentQuads] = new Float4(node.Value, number.Value, 0, 0);
        }

        Group.Barrier();
    }

    /// <summary>Replaces the warp's rows of the layer.</summary>
    public void Share(RegisterTile values)
    {
        WaitForWarp();
        values.Write(ownRow + OwnQuad, RowStep, Half);
        WaitForWarp();
    }

    /// <summary>f(W1 z + b1).</summary>
    public RegisterTile FirstLayer() =>
        Biases(0)
            .Plus(ownRow + Layout.RowQuads, RowStep, W1 + OwnQuad, Layout.BandPitch, Half, Layout.LatentQuads)
            .Activated<TActivation>();

    /// <summary>a = f(W2 first + b2), once the first layer is shared.</summary>
    public RegisterTile SecondLayer() =>
        Product(Biases(Layout.RowQuads), Layout.W2, decoder.W2ByInput).Activated<TActivation>();

    /// <summary>G a, once a is shared.</summary>
    public RegisterTile Gram() => Product(default, Layout.Gram, decoder.Gram);

    /// <summary>The log-likelihood's gradient before the second activation, (c - G a) f', once a is shared.</summary>
    public RegisterTile SecondDelta()
    {
        RegisterTile gram = Gram();
        return new RegisterTile(
            Projection(0).Minus(gram.First).Back<TActivation>(Own(0)),
            Projection(1).Minus(gram.Second).Back<TActivation>(Own(1)),
            Projection(2).Minus(gram.Third).Back<TActivation>(Own(2)),
            Projection(3).Minus(gram.Fourth).Back<TActivation>(Own(3))
        );
    }

    /// <summary>That before the first activation, (W2' delta) f', once the second delta is shared.</summary>
    public RegisterTile FirstDelta(RegisterTile firstLayer)
    {
        RegisterTile back = Layout.KeepsSquares ? TimesW2Transposed() : Product(default, Layout.W2, decoder.W2ByOutput);
        return back.Back<TActivation>(firstLayer);
    }

    /// <summary>This thread's neurons of c, for one of its four samples.</summary>
    public Octet Projection(int which) =>
        Octet.Load(
            decoder.Projections.At(NodeOf(OwnSample + (which * SampleStep)), TWidth.Value) + (4 * OwnQuad),
            Half
        );

    private Octet Own(int which) => Octet.Read(ownRow + (OwnQuad + (which * RowStep)), Half);

    private RegisterTile Biases(int place) => RegisterTile.Repeat(Octet.Read(memory + (place + OwnQuad), Half));

    /// <summary>Reading W2 both ways leaves room for more warps than a second copy would.</summary>
    private RegisterTile TimesW2Transposed()
    {
        Quads ownBand = memory + (Layout.W2 + (OwnQuad * Layout.BandPitch));
        return default(RegisterTile).PlusTransposed(ownRow, RowStep, ownBand, Layout.BandPitch, Half);
    }

    /// <summary>sums + the layer times a square, which lies at that place or passes through it.</summary>
    private RegisterTile Product(RegisterTile sums, int place, View<float> square)
    {
        Quads weights = memory + (place + OwnQuad);
        if (Layout.KeepsSquares)
        {
            return sums.Plus(ownRow, RowStep, weights, Layout.BandPitch, Half, Layout.Bands);
        }

        for (int band = 0; band < Layout.RowQuads; band += Layout.Bands)
        {
            Group.Barrier();
            Fill(place, square.Row(4 * band, TWidth.Value), 4 * Layout.Bands);
            Group.Barrier();
            sums = sums.Plus(ownRow + band, RowStep, weights, Layout.BandPitch, Half, Layout.Bands);
        }
        return sums;
    }

    private void Fill(int place, View<float> weights, int rows)
    {
        Quads bands = memory + place;
        for (int quad = Group.IdxX; quad < rows * Layout.RowQuads; quad += Group.DimX)
        {
            bands[quad + (quad / (4 * Layout.RowQuads))] = Float4.Load(weights.Pointer + (4 * quad));
        }
    }
}
