using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU.Algorithms;

namespace Gfl.Kernels.Transforms;

/// <summary>
/// The weighted sums of each column's deviations from an origin, and of their squares, by blocks of rows.
/// </summary>
/// <param name="Values">[Length][Columns].</param>
/// <param name="Length">The rows of the table.</param>
/// <param name="Columns">With the padding.</param>
/// <param name="Weights">[Length].</param>
/// <param name="Origins">[Columns].</param>
/// <param name="Terms">[block][the sums, and then those of the squares].</param>
internal readonly unsafe record struct DeviationSums(
    View<float> Values,
    int Length,
    int Columns,
    View<float> Weights,
    View<float> Origins,
    View<float> Terms
) : IMap
{
    private const int Block = 64;

    public int Rows => BlocksFor(Length);

    public int Cost => 6 * Block;

    public static int BlocksFor(int length) => XMath.DivRoundUp(length, Block);

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        T origin = T.Load(Origins.Pointer + column);
        T sum = default;
        T squares = default;
        int end = Math.Min(Length, (row + 1) * Block);
        for (int source = row * Block; source < end; source++)
        {
            T deviation = T.Load(Values.At(source, Columns) + column) - origin;
            T weighted = T.Splat(Weights[source]) * deviation;
            sum += weighted;
            squares.AddProduct(weighted, deviation);
        }

        float* terms = Terms.At(row, 2 * Columns) + column;
        sum.Store(terms);
        squares.Store(terms + Columns);
    }
}
