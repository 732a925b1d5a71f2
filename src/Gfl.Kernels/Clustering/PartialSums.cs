using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// Rows of sums over points, in which point p adds to place p mod <see cref="Pitch"/>. So a total is the same at every
/// vector width.
/// </summary>
internal readonly unsafe struct PartialSums(View<float> values)
{
    /// <summary>The floats in a row: the widest vector.</summary>
    public const int Pitch = 16;

    /// <summary>The place of a point in the first row.</summary>
    [MethodImpl(AggressiveInlining)]
    public float* Of(int point) => values.Pointer + (point & (Pitch - 1));

    [MethodImpl(AggressiveInlining)]
    public static void Add<T>(float* place, T value)
        where T : unmanaged, IArithmetic<T> => (T.Load(place) + value).Store(place);

    public void Clear(int rows) => new Span<float>(values, rows * Pitch).Clear();

    /// <summary>Four terms at a time shorten the chain of additions that wait for each other.</summary>
    [MethodImpl(AggressiveInlining)]
    public float Total(int row)
    {
        float total = 0;
        float* terms = values.At(row, Pitch);
        for (int partial = 0; partial < Pitch; partial += 4)
        {
            total += terms[partial] + terms[partial + 1] + (terms[partial + 2] + terms[partial + 3]);
        }

        return total;
    }
}
