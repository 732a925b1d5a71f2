namespace Gfl.Admm.Numerics;

/// <summary>
/// Sorts numbers without a branch on their order. In native code the framework's sort calls a comparer for every pair,
/// which took a tenth of a small fit.
/// </summary>
internal static class Quicksort
{
    private const int MaxForInsertion = 8;

    /// <summary>None may be NaN.</summary>
    public static void Sort(Span<double> values) => Sort(values, maxDepth: 2 * int.Log2(values.Length));

    [MethodImpl(AggressiveOptimization)]
    private static void Sort(Span<double> values, int maxDepth)
    {
        for (; values.Length > MaxForInsertion; maxDepth--)
        {
            if (maxDepth == 0)
            {
                values.Sort();
                return;
            }

            double pivot = MedianOf(values[0], values[values.Length / 2], values[^1]);
            int below = Partition(values, pivot);
            Sort(values[..below], maxDepth - 1);

            // If the pivot is the least, all that equal it are done.
            values = values[(below > 0 ? below : Partition(values, Math.BitIncrement(pivot)))..];
        }

        SortByInsertion(values);
    }

    private static double MedianOf(double a, double b, double c) =>
        double.MaxNative(double.MinNative(a, b), double.MinNative(double.MaxNative(a, b), c));

    /// <summary>Moves those below the pivot to the front, and returns their number.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int Partition(Span<double> values, double pivot)
    {
        int below = 0;
        for (int index = 0; index < values.Length; index++)
        {
            double value = values[index];
            values[index] = values[below];
            values[below] = value;
            below += value < pivot ? 1 : 0;
        }

        return below;
    }

    [MethodImpl(AggressiveInlining)]
    private static void SortByInsertion(Span<double> values)
    {
        for (int next = 1; next < values.Length; next++)
        {
            double carried = values[next];
            for (int place = next; place > 0; place--)
            {
                values[place] = double.MaxNative(values[place - 1], carried);
                carried = double.MinNative(values[place - 1], carried);
            }

            values[0] = carried;
        }
    }
}
