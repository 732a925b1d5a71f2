using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;
using ILGPU;

namespace Gfl.Kernels.Decoding;

/// <summary>
/// The decoder's passes over a tile of samples, by one CUDA group. No thread could hold a whole layer, so each makes
/// eight neurons of four samples as a <see cref="RegisterTile"/>, and they meet in shared memory. The weights pass
/// through it too, a slab at a time. Every thread of the group must make each call.
/// </summary>
internal readonly unsafe struct GroupDecoder<TStride, TWidth, TActivation>
    where TStride : unmanaged, IConstant
    where TWidth : unmanaged, IConstant
    where TActivation : unmanaged, IActivation
{
    /// <summary>z, [sample][Stride].</summary>
    public readonly SharedRows Latent;

    /// <summary>[sample]: its node.</summary>
    public readonly ArrayView<int> Nodes;

    /// <summary>This thread's first sample. Its others follow at steps of <see cref="SampleStep"/>.</summary>
    public readonly int OwnSample;

    private const int MaxSlabFloats = 2048;

    // Fields, since ILGPU would work out a property anew for each use, and keep every copy in a register.
    private readonly int ownQuad;
    private readonly int ownRowInLayer;
    private readonly int ownPlaceInLayer;

    private readonly GramDecoder decoder;
    private readonly Quads slab;

    public GroupDecoder(in GramDecoder decoder)
    {
        this.decoder = decoder;
        Latent = SharedRows.Allocate(Samples, TStride.Value / 4);
        Nodes = SharedMemory.Allocate<int>(Samples);
        slab = Quads.Allocate(SlabRows * RowQuads);
        OwnSample = Group.IdxX / Half;
        ownQuad = Group.IdxX % Half;
        ownRowInLayer = OwnSample * LayerPitch;
        ownPlaceInLayer = ownRowInLayer + ownQuad;
    }

    public static int Samples => DecoderKernel.TileSamples(TWidth.Value);

    public static int RowQuads => TWidth.Value / 4;

    /// <summary>The threads that share a sample. See <see cref="Octet"/>.</summary>
    public static int Half => RowQuads / 2;

    public static int SampleStep => Samples / 4;

    private static int LayerPitch => SharedRows.PitchOf(RowQuads);

    private static int SlabRows =>
        TWidth.Value * TWidth.Value <= MaxSlabFloats ? TWidth.Value : MaxSlabFloats / TWidth.Value;

    /// <summary>[sample][Width].</summary>
    public static SharedRows AllocateLayer() => SharedRows.Allocate(Samples, RowQuads);

    /// <summary>This thread's part of a layer.</summary>
    public RegisterTile Own(SharedRows layer) =>
        RegisterTile.Read(layer.Start + ownPlaceInLayer, SampleStep * LayerPitch, Half);

    /// <summary>
    /// Waits until nobody reads the layer, and writes this thread's part. The next product waits for all.
    /// </summary>
    public void Share(RegisterTile values, SharedRows layer)
    {
        Group.Barrier();
        values.Write(layer.Start + ownPlaceInLayer, SampleStep * LayerPitch, Half);
    }

    /// <summary>Notes the nodes of a tile's samples. Beyond the last sample, its node is repeated.</summary>
    public void FindNodes(SampleBlock block, long first)
    {
        int firstNode = block.NodeOf(first);
        int firstNumber = block.NumberOf(first);
        int last = (int)Math.Min(Samples, block.Count - first) - 1;
        for (int sample = Group.IdxX; sample < Samples; sample += GpuBackend.GroupSize)
        {
            Nodes[sample] = firstNode + ((firstNumber + Math.Min(sample, last)) / block.PerNode);
        }
    }

    /// <summary>Brings in a tile's z and nodes.</summary>
    public void Load(SampleBlock block, long first, int count)
    {
        Latent.Fill(block.Values.At(first, TStride.Value), TStride.Value, count, TStride.Value);
        FindNodes(block, first);
    }

    /// <summary>f(W1 z + b1).</summary>
    public RegisterTile FirstLayer() =>
        Product(Biases(decoder.B1), Latent.Row(OwnSample), Latent.Pitch, TStride.Value, decoder.W1ByInput)
            .Activated<TActivation>();

    /// <summary>a = f(W2 first + b2).</summary>
    public RegisterTile SecondLayer(SharedRows first) =>
        SquareProduct(Biases(decoder.B2), first, decoder.W2ByInput).Activated<TActivation>();

    /// <summary>G a.</summary>
    public RegisterTile Gram(SharedRows a) => SquareProduct(default, a, decoder.Gram);

    /// <summary>The log-likelihood's gradient before the second activation: (c - G a) f'.</summary>
    public RegisterTile SecondDelta(SharedRows a)
    {
        RegisterTile gram = Gram(a);
        Quads own = a.Start + ownPlaceInLayer;
        int step = SampleStep * LayerPitch;
        return new RegisterTile(
            Projection(0).Minus(gram.First).Back<TActivation>(Octet.Read(own, Half)),
            Projection(1).Minus(gram.Second).Back<TActivation>(Octet.Read(own + step, Half)),
            Projection(2).Minus(gram.Third).Back<TActivation>(Octet.Read(own + (2 * step), Half)),
            Projection(3).Minus(gram.Fourth).Back<TActivation>(Octet.Read(own + (3 * step), Half))
        );
    }

    /// <summary>W2' delta, which is that after the first activation.</summary>
    public RegisterTile Back(SharedRows delta) => SquareProduct(default, delta, decoder.W2ByOutput);

    /// <summary>This thread's neurons of c, for one of its four samples.</summary>
    public Octet Projection(int which) =>
        Octet.Load(decoder.Projections.At(Nodes[OwnSample + (which * SampleStep)], TWidth.Value) + (4 * ownQuad), Half);

    private RegisterTile Biases(View<float> biases) =>
        RegisterTile.Repeat(Octet.Load(biases.Pointer + (4 * ownQuad), Half));

    private RegisterTile SquareProduct(RegisterTile sums, SharedRows layer, View<float> weights) =>
        Product(sums, layer.Start + ownRowInLayer, LayerPitch, TWidth.Value, weights);

    /// <summary>sums + this thread's inputs [sample][depth] times weights [depth][Width].</summary>
    private RegisterTile Product(RegisterTile sums, Quads inputs, int pitch, int depth, View<float> weights)
    {
        int rows = depth < SlabRows ? depth : SlabRows;
        for (int first = 0; first < depth; first += rows)
        {
            Group.Barrier();
            slab.Fill(weights.At(first, TWidth.Value), rows * RowQuads);
            Group.Barrier();
            sums = sums.Plus(inputs + (first / 4), SampleStep * pitch, slab + ownQuad, Half, rows / 4);
        }
        return sums;
    }
}
