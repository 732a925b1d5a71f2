using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// Rows of <see cref="IThreadBlock.PartialSums"/> floats, in which each lane of a thread block has a place of its own.
/// </summary>
internal readonly unsafe struct PartialSums(View<float> values)
{
    /// <summary>The floats in a row, which are enough for any thread block.</summary>
    public const int Pitch = GpuBackend.GroupSize;

    /// <summary>The place of a point's lane in the first row.</summary>
    [MethodImpl(AggressiveInlining)]
    public float* Of<TBlock>(int point)
        where TBlock : struct, IThreadBlock => values.Pointer + (point & (TBlock.PartialSums - 1));

    [MethodImpl(AggressiveInlining)]
    public static void Add<T>(float* place, T value)
        where T : unmanaged, IArithmetic<T> => (T.Load(place) + value).Store(place);

    [MethodImpl(AggressiveInlining)]
    public void Clear<TBlock>(int rows)
        where TBlock : struct, IThreadBlock
    {
        for (int row = 0; row < rows; row++)
        {
            for (int partial = TBlock.ThreadIndex; partial < TBlock.PartialSums; partial += TBlock.Size)
            {
                values[(row * Pitch) + partial] = 0;
            }
        }
    }

    /// <summary>By all threads together, who all get the same sum.</summary>
    public float JointTotal<TBlock>(int row)
        where TBlock : struct, IThreadBlock
    {
        if (TBlock.Size == 1)
        {
            return Total<TBlock>(row);
        }

        const int Quads = Pitch / 4;
        var own = Float4.Load(values.At(row, Pitch) + (4 * (TBlock.ThreadIndex % Quads)));
        return GroupSums.OfNeighbours(new Scalar(own.Sum), Quads).Value;
    }

    /// <summary>By one thread. Four terms at a time shorten the chain of additions that wait for each other.</summary>
    [MethodImpl(AggressiveInlining)]
    public float Total<TBlock>(int row)
        where TBlock : struct, IThreadBlock
    {
        float total = 0;
        float* terms = values.At(row, Pitch);
        for (int partial = 0; partial < TBlock.PartialSums; partial += 4)
        {
            total += terms[partial] + terms[partial + 1] + (terms[partial + 2] + terms[partial + 3]);
        }

        return total;
    }
}
