using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Decoding;

/// <summary>
/// Completes the gradient of the loss, -sum over nodes of the mean over samples of ln P(y | z). With m a node's mean a:
/// dW3 = p (W3 sum(a a') / S - sum (y - b3) m') and db3 = p sum (W3 m - (y - b3)). The hidden layers' sums are scaled.
/// </summary>
/// <param name="Observed">Already made.</param>
/// <param name="Precision">p.</param>
/// <param name="PerNode">S, the samples of a node.</param>
/// <param name="Sums">The total of <see cref="HiddenGradient"/>'s sums.</param>
/// <param name="MeanTotal">sum m, [Width].</param>
/// <param name="Gradient">In the layout of the parameters.</param>
internal readonly unsafe record struct OutputGradient(
    OutputSums Observed,
    float Precision,
    int PerNode,
    View<float> Sums,
    View<float> MeanTotal,
    View<float> Gradient
) : IMap
{
    public int Rows => HiddenRows + Decoder.Shape.Outputs;

    public int Columns => Decoder.Shape.Width;

    public int Cost => 4 * (Observed.Parts + Columns);

    private GramDecoder Decoder => Observed.Decoder;

    private int HiddenRows => Decoder.Shape.Stride + Columns + 2;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        int width = Columns;
        int output = row - HiddenRows;
        float* target = Gradient.At(row, width) + column;
        if (output < 0)
        {
            (T.Load(Sums.At(row, width) + column) * T.Splat(-1f / PerNode)).Store(target);
            return;
        }

        float* weights = Decoder.W3 + (output * width);
        float* outer = Sums.Pointer + Decoder.Shape.W3;
        float biasGradient = 0;
        T fitted = default;
        T observed = default;
        for (int neuron = 0; neuron < width; neuron++)
        {
            fitted = T.Fma(T.Splat(weights[neuron]), T.Load(outer + (neuron * width) + column), fitted);
            biasGradient += weights[neuron] * MeanTotal[neuron];
        }

        for (int part = output; part < Observed.Rows; part += Decoder.Shape.Outputs)
        {
            observed += T.Load(Observed.Products.At(part, width) + column);
            biasGradient -= Observed.Totals[part];
        }

        (((fitted * T.Splat(1f / PerNode)) - observed) * T.Splat(Precision)).Store(target);
        if (column == 0)
        {
            Gradient[Decoder.Shape.B3 + output] = Precision * biasGradient;
        }
    }
}
