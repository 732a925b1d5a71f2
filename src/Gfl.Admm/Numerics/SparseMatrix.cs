using System.Runtime.InteropServices;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Numerics;

/// <summary>A matrix in compressed rows on the host, built one row after another.</summary>
internal sealed class SparseMatrix(int capacity = 0)
{
    private readonly List<int> offsets = [0];
    private readonly List<int> indices = new(capacity);
    private readonly List<float> values = new(capacity);

    public int Rows => offsets.Count - 1;

    public int Entries => values.Count;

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
        var result = new SparseMatrix();
        int[] next = new int[columns];
        foreach (int column in indices)
        {
            next[column]++;
        }

        for (int column = 0; column < columns; column++)
        {
            result.offsets.Add(result.offsets[column] + next[column]);
            next[column] = result.offsets[column];
        }

        CollectionsMarshal.SetCount(result.indices, Entries);
        CollectionsMarshal.SetCount(result.values, Entries);
        for (int row = 0; row < Rows; row++)
        {
            for (int entry = offsets[row]; entry < offsets[row + 1]; entry++)
            {
                int place = next[indices[entry]]++;
                (result.indices[place], result.values[place]) = (row, values[entry]);
            }
        }

        return result;
    }

    public SparseView Upload(Arena arena) =>
        new(
            Rows,
            Entries,
            arena.Upload<int>(CollectionsMarshal.AsSpan(offsets)),
            arena.Upload<int>(CollectionsMarshal.AsSpan(indices)),
            arena.Upload<float>(CollectionsMarshal.AsSpan(values))
        );
}
