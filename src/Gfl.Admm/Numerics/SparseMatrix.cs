using Gfl.Kernels.Linear;

namespace Gfl.Admm.Numerics;

/// <summary>A matrix in compressed rows on the host, built one row after another.</summary>
internal sealed class SparseMatrix
{
    private const int MinRoom = 16;
    private const int MinEntriesPerThread = 1 << 15;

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

    /// <summary>A row for each chosen column, with a 1 there. A product with it picks those rows.</summary>
    public static SparseMatrix Selecting(int[] chosen) =>
        new([.. Enumerable.Range(0, chosen.Length + 1)], chosen, Vectors.Repeat(1f, chosen.Length));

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

    /// <summary>Each thread deals out a range of the rows, to its own part of every column.</summary>
    public SparseMatrix Transposed(Backend backend, int columns)
    {
        CpuBackend host = backend.Host;
        int parts = Math.Clamp(Entries / Math.Max(columns, MinEntriesPerThread), 1, host.FreeThreads);
        int[][] nextPlaces = new int[parts][];
        host.ParallelFor(parts, part =>
            nextPlaces[part] = Labels.Sizes(Indices[offsets[FirstRow(part)]..offsets[FirstRow(part + 1)]], columns)
        );

        var transposed = new SparseMatrix(
            SizesToPlaces(nextPlaces, columns),
            HugePages.Unset<int>(Entries),
            HugePages.Unset<float>(Entries)
        );
        host.ParallelFor(parts, part => DealOut(FirstRow(part), FirstRow(part + 1), nextPlaces[part], transposed));
        return transposed;

        int FirstRow(int part) => (int)((long)Rows * part / parts);
    }

    public float[] RowSums()
    {
        float[] sums = new float[Rows];
        for (int row = 0; row < sums.Length; row++)
        {
            sums[row] = (float)Vectors.SumAndSquares(values.AsSpan(offsets[row]..offsets[row + 1])).Sum;
        }
        return sums;
    }

    /// <summary>Its rows so far. On the CPU they are not copied.</summary>
    public SparseView Upload(Arena arena) =>
        new(Rows, Entries, arena.Share(offsets, Rows + 1), arena.Share(indices, Entries), arena.Share(values, Entries));

    /// <summary>Turns [part][column] from counts into first places, and returns where each column starts.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static int[] SizesToPlaces(int[][] ofParts, int columns)
    {
        int[] starts = HugePages.Zeros<int>(columns + 1);
        for (int column = 0, place = 0; column < columns; column++)
        {
            foreach (int[] ofPart in ofParts)
            {
                int size = ofPart[column];
                ofPart[column] = place;
                place += size;
            }
            starts[column + 1] = place;
        }
        return starts;
    }

    [MethodImpl(AggressiveOptimization)]
    private void DealOut(int firstRow, int endRow, int[] nextPlace, SparseMatrix transposed)
    {
        (int[] columnOfEntry, float[] valueOfEntry) = (indices, values);
        (int[] rowOfPlace, float[] valueOfPlace) = (transposed.indices, transposed.values);
        for (int row = firstRow; row < endRow; row++)
        {
            int end = offsets[row + 1];
            for (int entry = offsets[row]; entry < end; entry++)
            {
                int place = nextPlace[columnOfEntry[entry]]++;
                rowOfPlace[place] = row;
                valueOfPlace[place] = valueOfEntry[entry];
            }
        }
    }

    private static void Grow<T>(ref T[] array) =>
        Array.Resize(ref array, (int)Math.Clamp(2L * array.Length, MinRoom, Array.MaxLength));
}
