using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Decoding;

namespace Gfl.Nn;

/// <summary>The likelihood y | z ~ N(h(z), I / Precision) of a table of attributes, on a device.</summary>
internal sealed class Decoder
{
    private readonly Backend backend;

    /// <param name="arena">Holds the buffers.</param>
    /// <param name="weights">The starting parameters.</param>
    /// <param name="attributes">[node][Outputs].</param>
    /// <param name="nodes">The rows of the attributes.</param>
    /// <param name="precision">One over the noise variance.</param>
    public Decoder(Arena arena, DecoderWeights weights, View<float> attributes, int nodes, float precision)
    {
        backend = arena.Backend;
        Attributes = attributes;
        Nodes = nodes;
        Precision = precision;
        Parameters = arena.Upload<float>(weights.Values);

        DecoderShape shape = weights.Shape;
        View<float> derived = arena.Allocate<float>(GramDecoder.DerivedLength(shape));
        View<float> projections = arena.Allocate<float>((long)nodes * shape.Width);
        Gram = new GramDecoder(shape, Parameters, derived, projections);
        Refresh();
    }

    public DecoderShape Shape => Gram.Shape;

    public View<float> Attributes { get; }

    public int Nodes { get; }

    public float Precision { get; set; }

    public DeviceArray<float> Parameters { get; }

    public GramDecoder Gram { get; }

    /// <summary>Must follow every change of the parameters or the precision.</summary>
    public void Refresh() => backend.Map(new GramForm(Gram, Attributes, Nodes, Precision));

    public DecoderWeights Download() => new(Shape, Parameters.ToArray());
}
