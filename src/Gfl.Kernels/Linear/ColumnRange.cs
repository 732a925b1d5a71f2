namespace Gfl.Kernels.Linear;

/// <summary>Some adjacent columns of a row-major table.</summary>
/// <param name="Start">The first of them, in the first row.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Pitch">The floats from one row to the next.</param>
internal readonly unsafe record struct ColumnRange(View<float> Start, int Count, int Pitch)
{
    public static ColumnRange All(View<float> table, int width) => new(table, width, width);

    public ColumnRange Slice(int first, int count) => new(Start + first, count, Pitch);

    public float* At(long row) => Start.At(row, Pitch);
}
