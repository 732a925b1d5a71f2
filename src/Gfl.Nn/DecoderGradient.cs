using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Decoding;

namespace Gfl.Nn;

/// <summary>The gradient of -sum over nodes of E(ln P(y | z) | y) in the decoder's parameters, from stored samples.</summary>
internal sealed class DecoderGradient
{
    private readonly Backend backend;
    private readonly Decoder decoder;
    private readonly SampleStore samples;
    private readonly int parts;
    private readonly DeviceArray<float> pieces;
    private readonly RowReduction sums;
    private readonly RowReduction activations;

    public DecoderGradient(Arena arena, Decoder decoder, SampleStore samples)
    {
        (backend, this.decoder, this.samples) = (arena.Backend, decoder, samples);
        DecoderShape shape = decoder.Shape;
        parts = Math.Min(
            backend.PartialSums,
            Sizes.CeilingDivide((long)samples.NodesPerChunk * samples.PerNode, HiddenGradient.RunMultiple)
        );
        pieces = arena.Allocate<float>((long)(parts + samples.NodesPerChunk) * shape.Width);
        sums = new RowReduction(arena, parts, shape.GradientSums);
        activations = new RowReduction(arena, decoder.Nodes, shape.Width);
        Values = arena.Allocate<float>(shape.Parameters);
    }

    /// <summary>In the layout of the parameters.</summary>
    public DeviceArray<float> Values { get; }

    /// <summary>Each node's mean last hidden layer, [node][Width], and their total.</summary>
    public RowReduction Activations => activations;

    /// <summary>sum(a a') over all samples, [Width][Width].</summary>
    public float[] ReadActivationProducts() => sums.Total.ToArray()[decoder.Shape.W3..];

    public void Compute()
    {
        sums.Terms.Clear();
        for (int chunk = 0; chunk < samples.Chunks; chunk++)
        {
            pieces.Clear();
            var pass = new HiddenGradient(decoder.Gram, samples.Load(chunk), parts, sums.Terms, pieces);
            backend.Run(pass);
            backend.Map(new MeanActivations(pass, activations.Terms));
        }

        backend.Map(new MirrorUpper(sums.Sum().View + decoder.Shape.W3, decoder.Shape.Width));
        backend.Map(
            new OutputGradient(
                decoder.Gram,
                decoder.Attributes,
                decoder.Nodes,
                decoder.Precision,
                samples.PerNode,
                sums.Total,
                activations.Terms,
                activations.Sum(),
                Values
            )
        );
    }
}
