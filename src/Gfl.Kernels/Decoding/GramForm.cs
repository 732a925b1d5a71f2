using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Decoding;

/// <summary>
/// Brings a <see cref="GramDecoder"/> up to date with its parameters: the first Width rows give G = p W3'W3 and the
/// transposed weights, and each further row one node's c = p W3'(y - b3).
/// </summary>
/// <param name="Decoder">Its parameters are read and the rest is written.</param>
/// <param name="Attributes">y, [node][Outputs].</param>
/// <param name="Nodes">The rows of y.</param>
/// <param name="Precision">p, one over the noise variance.</param>
internal readonly unsafe record struct GramForm(GramDecoder Decoder, View<float> Attributes, int Nodes, float Precision)
    : IMap
{
    public int Rows => Columns + Nodes;

    public int Columns => Decoder.Shape.Width;

    public int Cost => 4 * Decoder.Shape.Outputs;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        int width = Columns;
        int outputs = Decoder.Shape.Outputs;
        float* w3 = Decoder.W3;
        T sum = default;
        if (row >= width)
        {
            float* y = Attributes.At(row - width, outputs);
            float* b3 = Decoder.B3;
            for (int output = 0; output < outputs; output++, w3 += width)
            {
                sum = T.Fma(T.Splat(y[output] - b3[output]), T.Load(w3 + column), sum);
            }

            (sum * T.Splat(Precision)).Store(Decoder.Projections.At(row - width, width) + column);
            return;
        }

        for (int output = 0; output < outputs; output++, w3 += width)
        {
            sum = T.Fma(T.Splat(w3[row]), T.Load(w3 + column), sum);
        }

        (sum * T.Splat(Precision)).Store(Decoder.Gram + (row * width) + column);
        for (int input = column; input < column + T.Count; input++)
        {
            Decoder.W2ByOutput[(row * width) + input] = Decoder.W2ByInput[(input * width) + row];
            if (input < Decoder.Shape.Stride)
            {
                Decoder.W1ByOutput[(row * Decoder.Shape.Stride) + input] = Decoder.W1ByInput[(input * width) + row];
            }
        }
    }
}
