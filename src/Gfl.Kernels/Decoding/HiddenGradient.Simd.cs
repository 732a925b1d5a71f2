using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;

namespace Gfl.Kernels.Decoding;

internal readonly unsafe partial record struct HiddenGradient
{
    public int LaneMultiple => 16;

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        DecoderShape shape = Decoder.Shape;
        int width = shape.Width,
            panel = 2 * T.Count;
        var tile = new SampleTile(Decoder, scratch);
        float* sums = Sums.At(task, shape.GradientSums);
        long end = Math.Min(Samples.Count, (task + 1) * RunLength);
        for (long first = task * RunLength; first < end; first += SampleTile.Size)
        {
            int count = (int)Math.Min(SampleTile.Size, end - first);
            tile.Forward<T>(Samples, first, count);
            for (int column = 0; column < shape.Padded2; column += panel)
            {
                TileProduct.Multiply<T, AddTo>(
                    Strided.Transposed(tile.Second, width),
                    tile.Second + column,
                    width,
                    column + panel,
                    panel,
                    count,
                    new(sums + shape.W3 + column, width)
                );
            }

            for (int neuron = 0; neuron < shape.Padded2; neuron += T.Count)
            {
                AddPieces<T>(task, first, count, tile.Second, width, neuron);
                AddRows<T>(tile.Delta + neuron, width, count, sums + shape.B2 + neuron);
            }

            TileProduct.Multiply<T, AddTo>(
                Strided.Transposed(tile.First, width),
                tile.Delta,
                width,
                shape.Padded1,
                shape.Padded2,
                count,
                new(sums + shape.W2, width)
            );
            tile.Backward<T>();
            var z = Strided.Transposed(Samples.Values.At(first, shape.Stride), shape.Stride);
            TileProduct.Multiply<T, AddTo>(
                z,
                tile.First,
                width,
                (shape.Latent + 3) & ~3,
                shape.Padded1,
                count,
                new(sums, width)
            );
            for (int neuron = 0; neuron < shape.Padded1; neuron += T.Count)
            {
                AddRows<T>(tile.First + neuron, width, count, sums + shape.B1 + neuron);
            }
        }
    }
}
