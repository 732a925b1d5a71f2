using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Decoding;

namespace Gfl.Nn;

/// <summary>
/// The gradient of -sum over nodes of E(ln P(y | z) | y) in the decoder's parameters, from stored samples.
/// </summary>
internal sealed class DecoderGradient
{
    private readonly Backend backend;
    private readonly Decoder decoder;
    private readonly SampleStore samples;
    private readonly int parts;
    private readonly DeviceArray<float> pieces;
    private readonly RowReduction sums;

    public DecoderGradient(Arena arena, Decoder decoder, SampleStore samples)
    {
        backend = arena.Backend;
        this.decoder = decoder;
        this.samples = samples;

        long chunkSamples = (long)samples.NodesPerChunk * samples.PerNode;
        int maxRuns = Sizes.CeilingDivide(chunkSamples, HiddenGradient.RunMultiple);
        parts = Math.Min(backend.PartialSums, maxRuns);

        DecoderShape shape = decoder.Shape;
        pieces = arena.Allocate<float>((long)(parts + samples.NodesPerChunk) * shape.Width);
        sums = new RowReduction(arena, parts, shape.GradientSums);
        Activations = new RowReduction(arena, decoder.Nodes, shape.Width);
        Values = arena.Allocate<float>(shape.Parameters);
    }

    /// <summary>In the layout of the parameters.</summary>
    public DeviceArray<float> Values { get; }

    /// <summary>Each node's mean last hidden layer, [node][Width], and their total.</summary>
    public RowReduction Activations { get; }

    /// <summary>sum(a a') over all samples, [Width][Width].</summary>
    public float[] ReadActivationProducts() => sums.Total.ToArray()[decoder.Shape.W3..];

    /// <summary>Fills <see cref="Values"/> and <see cref="Activations"/>.</summary>
    public void Compute()
    {
        sums.Terms.Clear();
        for (int chunk = 0; chunk < samples.Chunks; chunk++)
        {
            AddHiddenLayers(samples.Load(chunk));
        }

        CompleteWithOutputLayer();
    }

    private void AddHiddenLayers(SampleBlock block)
    {
        pieces.Clear();
        var pass = new HiddenGradient(decoder.Gram, block, parts, sums.Terms, pieces);
        backend.Run(pass);
        backend.Map(new MeanActivations(pass, Activations.Terms));
    }

    private void CompleteWithOutputLayer()
    {
        View<float> totals = sums.Sum();
        View<float> activationProducts = totals + decoder.Shape.W3;
        backend.Map(new MirrorUpper(activationProducts, decoder.Shape.Width));

        View<float> activationTotal = Activations.Sum();
        var outputLayer = new OutputGradient(
            decoder.Gram,
            decoder.Attributes,
            decoder.Nodes,
            decoder.Precision,
            samples.PerNode,
            Sums: totals,
            Means: Activations.Terms,
            MeanTotal: activationTotal,
            Gradient: Values
        );
        backend.Map(outputLayer);
    }
}
