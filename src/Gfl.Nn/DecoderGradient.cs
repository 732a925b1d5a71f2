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
    private readonly int shortestRun;
    private readonly int runs;
    private readonly DeviceArray<float> pieces;
    private readonly RowReduction sums;
    private readonly OutputSums outputSums;

    public DecoderGradient(Arena arena, Decoder decoder, SampleStore samples)
    {
        backend = arena.Backend;
        this.decoder = decoder;
        this.samples = samples;

        DecoderShape shape = decoder.Shape;
        long chunkSamples = (long)samples.NodesPerChunk * samples.PerNode;
        shortestRun = HiddenGradient.ShortestRun(backend, shape);
        runs = Math.Min(backend.PartialSums, Sizes.CeilingDivide(chunkSamples, shortestRun));
        pieces = arena.Allocate<float>((long)(runs + samples.NodesPerChunk) * shape.Width);
        sums = new RowReduction(arena, runs, shape.GradientSums);
        Activations = new RowReduction(arena, decoder.Nodes, shape.Width);
        Values = arena.Allocate<float>(shape.Parameters);

        int parts = OutputSums.PartsFor(decoder.Nodes);
        outputSums = new OutputSums(
            decoder.Gram,
            decoder.Attributes,
            decoder.Nodes,
            Means: Activations.Terms,
            parts,
            Products: arena.AllocateUnset<float>((long)parts * shape.Outputs * shape.Width),
            Totals: arena.AllocateUnset<float>((long)parts * shape.Outputs)
        );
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
        long runLength = (long)shortestRun * Sizes.CeilingDivide(block.Count, runs * shortestRun);
        var pass = new HiddenGradient(decoder.Gram, block, runLength, sums.Terms, pieces);
        backend.Run(pass);
        backend.Map(new MeanActivations(pass, Activations.Terms));
    }

    private void CompleteWithOutputLayer()
    {
        View<float> totals = sums.Sum();
        View<float> activationProducts = totals + decoder.Shape.W3;
        backend.Map(new MirrorUpper(activationProducts, decoder.Shape.Width));

        View<float> activationTotal = Activations.Sum();
        backend.Map(outputSums);
        backend.Map(
            new OutputGradient(outputSums, decoder.Precision, samples.PerNode, totals, activationTotal, Values)
        );
    }
}
