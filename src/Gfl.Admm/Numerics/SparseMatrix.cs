using Gfl.Kernels.Linear;

namespace Gfl.Admm.Numerics;

/// <summary>A matrix in compressed rows on the host, built one row after another.</summary>
internal sealed class SparseMatrix
{
    private const int MinRoom = 16;

    /// <summary>Where each row's entries start, and after them where the last row's end.</summary>
    private int[] offsets;
    private int[] indices;
    private float[] values;

    public SparseMatrix(int capacity = 0, int rows = 0)
    {
        offsets = new int[rows + 1];
        indices = HugePages.Unset<int>(capacity);
        values = HugePages.Unset<float>(capacity);
    }

    /// <summary>Keeps rows that are already compressed.</summary>
    public SparseMatrix(int[] offsets, int[] indices, float[] values)
    {
        this.offsets = offsets;
        this.indices = indices;
        this.values = values;
        Rows = offsets.Length - 1;
        Entries = values.Length;
    }

    public ReadOnlySpan<int> Offsets => offsets.AsSpan(0, Rows + 1);

    public ReadOnlySpan<int> Indices => indices.AsSpan(0, Entries);

    public ReadOnlySpan<float> Values => values.AsSpan(0, Entries);

    public int Rows { get; private set; }

    public int Entries { get; private set; }

    /// <summary>Adds an entry to the row that is being built.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Add(int column, float value)
    {
        if (Entries == values.Length)
        {
            Grow(ref indices);
            Grow(ref values);
        }
        indices[Entries] = column;
        values[Entries] = value;
        Entries++;
    }

    public void EndRow()
    {
        Rows++;
        if (Rows == offsets.Length)
        {
            Grow(ref offsets);
        }
        offsets[Rows] = Entries;
    }

    /// <summary>A copy of these rows, in this order.</summary>
    [MethodImpl(AggressiveOptimization)]
    public SparseMatrix Select(int[] rows)
    {
        var selected = new SparseMatrix(Entries, rows.Length);
        foreach (int row in rows)
        {
            for (int entry = offsets[row]; entry < offsets[row + 1]; entry++)
            {
                selected.Add(indices[entry], values[entry]);
            }
            selected.EndRow();
        }
        return selected;
    }

    [MethodImpl(AggressiveOptimization)]
    public SparseMatrix Transposed(int columns)
    {
        int[] starts = Vectors.RunningTotals(Labels.Sizes(Indices, columns));
        int[] rowOfPlace = HugePages.Unset<int>(Entries);
        float[] valueOfPlace = HugePages.Unset<float>(Entries);
        ReadOnlySpan<int> columnOfEntry = Indices;
        ReadOnlySpan<float> valueOfEntry = Values;
        int[] nextPlace = [.. starts];
        for (int row = 0; row < Rows; row++)
        {
            int end = offsets[row + 1];
            for (int entry = offsets[row]; entry < end; entry++)
            {
                int place = nextPlace[columnOfEntry[entry]]++;
                rowOfPlace[place] = row;
                valueOfPlace[place] = valueOfEntry[entry];
            }
        }
        return new SparseMatrix(starts, rowOfPlace, valueOfPlace);
    }

    [MethodImpl(AggressiveOptimization)]
    public float[] RowSums()
    {
        float[] sums = new float[Rows];
        for (int row = 0; row < sums.Length; row++)
        {
            double sum = 0;
            foreach (float value in values.AsSpan(offsets[row]..offsets[row + 1]))
            {
                sum += value;
            }
            sums[row] = (float)sum;
        }
        return sums;
    }

    /// <summary>Its rows so far. On the CPU they are not copied.</summary>
    public SparseView Upload(Arena arena) =>
        new(Rows, Entries, arena.Share(offsets, Rows + 1), arena.Share(indices, Entries), arena.Share(values, Entries));

    private static void Grow<T>(ref T[] array) =>
        Array.Resize(ref array, (int)Math.Clamp(2L * array.Length, MinRoom, Array.MaxLength));
}
