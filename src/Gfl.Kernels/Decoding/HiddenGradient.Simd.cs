using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;

namespace Gfl.Kernels.Decoding;

internal readonly unsafe partial record struct HiddenGradient
{
    public int LaneMultiple => 16;

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T> => DecoderKernel.RunTask<T, HiddenGradient>(this, Decoder.Shape, task, scratch);

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T, TActivation>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
        where TActivation : struct, IActivation
    {
        DecoderShape shape = Decoder.Shape;
        int width = shape.Width;
        var tile = new SampleTile(Decoder, scratch);
        float* sums = Sums.At(task, shape.GradientSums);
        long end = Math.Min(Samples.Count, (task + 1) * RunLength);
        for (long first = task * RunLength; first < end; first += SampleTile.Size)
        {
            int count = (int)Math.Min(SampleTile.Size, end - first);
            tile.Forward<T, TActivation>(Samples, first, count);

            // sum(a a'), one panel of the upper triangle at a time.
            var a = Strided.Transposed(tile.Second, width);
            int panel = 2 * T.Count;
            for (int column = 0; column < shape.Padded2; column += panel)
            {
                AddOuterProducts<T>(a, column + panel, tile.Second + column, panel, count, sums + shape.W3 + column);
            }

            // sum(a) by node, and the gradients of b2 and W2.
            for (int neuron = 0; neuron < shape.Padded2; neuron += T.Count)
            {
                AddPieces<T>(task, first, count, tile.Second, width, neuron);
                AddRows<T>(tile.Delta + neuron, width, count, sums + shape.B2 + neuron);
            }

            var firstLayer = Strided.Transposed(tile.First, width);
            AddOuterProducts<T>(firstLayer, shape.Padded1, tile.Delta, shape.Padded2, count, sums + shape.W2);

            // The gradients of W1 and b1.
            tile.Backward<T, TActivation>();
            var z = Strided.Transposed(Samples.Values.At(first, shape.Stride), shape.Stride);
            AddOuterProducts<T>(z, shape.PaddedLatent, tile.First, shape.Padded1, count, sums);
            for (int neuron = 0; neuron < shape.Padded1; neuron += T.Count)
            {
                AddRows<T>(tile.First + neuron, width, count, sums + shape.B1 + neuron);
            }
        }
    }

    /// <summary>target [rows][columns] += the sum over <paramref name="count"/> samples of left right'.</summary>
    [MethodImpl(AggressiveInlining)]
    private void AddOuterProducts<T>(in Strided left, int rows, float* right, int columns, int count, float* target)
        where T : unmanaged, ILanes<T>
    {
        int width = Decoder.Shape.Width;
        TileProduct.Multiply<T, AddTo>(left, right, width, rows, columns, depth: count, new AddTo(target, width));
    }
}
