using System.Runtime.InteropServices;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Numerics;

/// <summary>A matrix in compressed rows on the host, built one row after another.</summary>
internal sealed class SparseMatrix(int capacity = 0)
{
    /// <summary>Where each row's entries start, and after them where the last row's end.</summary>
    private readonly List<int> offsets = [0];
    private readonly List<int> indices = new(capacity);
    private readonly List<float> values = new(capacity);

    /// <summary>Copies rows that are already compressed.</summary>
    public SparseMatrix(int[] offsets, int[] indices, float[] values)
        : this(values.Length)
    {
        this.offsets.AddRange(offsets.AsSpan(1));
        this.indices.AddRange(indices);
        this.values.AddRange(values);
    }

    public ReadOnlySpan<int> Offsets => CollectionsMarshal.AsSpan(offsets);

    public ReadOnlySpan<int> Indices => CollectionsMarshal.AsSpan(indices);

    public ReadOnlySpan<float> Values => CollectionsMarshal.AsSpan(values);

    public int Rows => offsets.Count - 1;

    public int Entries => values.Count;

    /// <summary>Adds an entry to the row that is being built.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Add(int column, float value)
    {
        indices.Add(column);
        values.Add(value);
    }

    public void EndRow() => offsets.Add(values.Count);

    public void Clear()
    {
        offsets.RemoveRange(1, Rows);
        indices.Clear();
        values.Clear();
    }

    [MethodImpl(AggressiveOptimization)]
    public SparseMatrix Transposed(int columns)
    {
        int[] starts = ColumnStarts(columns);
        var result = new SparseMatrix();
        result.offsets.AddRange(starts.AsSpan(1));
        CollectionsMarshal.SetCount(result.indices, Entries);
        CollectionsMarshal.SetCount(result.values, Entries);

        ReadOnlySpan<int> rowStarts = Offsets;
        ReadOnlySpan<int> columnOfEntry = Indices;
        ReadOnlySpan<float> valueOfEntry = Values;
        Span<int> rowOfPlace = CollectionsMarshal.AsSpan(result.indices);
        Span<float> valueOfPlace = CollectionsMarshal.AsSpan(result.values);
        int[] nextPlace = starts;
        for (int row = 0; row < Rows; row++)
        {
            for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
            {
                int place = nextPlace[columnOfEntry[entry]]++;
                rowOfPlace[place] = row;
                valueOfPlace[place] = valueOfEntry[entry];
            }
        }

        return result;
    }

    public SparseView Upload(Arena arena)
    {
        DeviceArray<int> deviceOffsets = arena.Upload(Offsets);
        DeviceArray<int> deviceIndices = arena.Upload(Indices);
        DeviceArray<float> deviceValues = arena.Upload(Values);
        return new SparseView(Rows, Entries, deviceOffsets, deviceIndices, deviceValues);
    }

    /// <summary>The offsets of the transposed matrix.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int[] ColumnStarts(int columns)
    {
        int[] starts = new int[columns + 1];
        foreach (int column in Indices)
        {
            starts[column + 1]++;
        }

        for (int column = 0; column < columns; column++)
        {
            starts[column + 1] += starts[column];
        }

        return starts;
    }
}
