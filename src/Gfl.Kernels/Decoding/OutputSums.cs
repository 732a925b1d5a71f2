using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU.Algorithms;

namespace Gfl.Kernels.Decoding;

/// <summary>
/// The sums over nodes that <see cref="OutputGradient"/> needs, in parts: sum (y - b3) m' and sum (y - b3), where m is
/// a node's mean a.
/// </summary>
/// <param name="Decoder">Up to date.</param>
/// <param name="Attributes">y, [node][Outputs].</param>
/// <param name="Nodes">The rows of y.</param>
/// <param name="Means">m, [node][Width].</param>
/// <param name="Parts">See <see cref="PartsFor"/>.</param>
/// <param name="Products">[part][output][Width].</param>
/// <param name="Totals">[part][output].</param>
internal readonly unsafe record struct OutputSums(
    GramDecoder Decoder,
    View<float> Attributes,
    int Nodes,
    View<float> Means,
    int Parts,
    View<float> Products,
    View<float> Totals
) : IMap
{
    public int Rows => Parts * Decoder.Shape.Outputs;

    public int Columns => Decoder.Shape.Width;

    public int Cost => 4 * NodesPerPart;

    private int NodesPerPart => XMath.DivRoundUp(Nodes, Parts);

    /// <summary>The root, so that a part is as long as the sum over the parts.</summary>
    public static int PartsFor(int nodes) => (int)Math.Ceiling(Math.Sqrt(nodes));

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        int outputs = Decoder.Shape.Outputs;
        int output = row % outputs;
        int first = row / outputs * NodesPerPart;
        int end = Math.Min(Nodes, first + NodesPerPart);
        float bias = Decoder.B3[output];
        T products = default;
        float total = 0;
        for (int node = first; node < end; node++)
        {
            float centred = Attributes.At(node, outputs)[output] - bias;
            products.AddProduct(T.Splat(centred), T.Load(Means.At(node, Columns) + column));
            total += centred;
        }

        products.Store(Products.At(row, Columns) + column);
        if (column == 0)
        {
            Totals[row] = total;
        }
    }
}
