using System.Globalization;
using System.Numerics;
using Gfl.IO.Files;
using Gfl.IO.Matrices;

namespace Gfl.IO.Stores;

/// <summary>An array's numbers in row-major order, of which one block of rows is in memory at a time.</summary>
internal abstract class NumberBlocks(long count) : StoredNumbers(count)
{
    /// <summary>One number with all its digits, or empty for NaN.</summary>
    public abstract string TextAt(long position);
}

/// <inheritdoc cref="NumberBlocks"/>
/// <typeparam name="T">As they are stored. It must be in Hdf5Reflection.targets.</typeparam>
internal sealed class NumberBlocks<T> : NumberBlocks
    where T : unmanaged, INumberBase<T>
{
    private const long UsualValuesPerBlock = 1 << 18;

    private readonly StoreArray array;
    private readonly long valuesPerRow;
    private readonly long valuesPerBlock;
    private T[] block = [];
    private long blockStart;

    public NumberBlocks(StoreArray array)
        : base((long)StoreArray.Product(array.Sides))
    {
        this.array = array;
        valuesPerRow = Math.Max(1, (long)StoreArray.Product(array.Sides.Skip(1)));

        // A chunk is unpacked anew for each read, so none is shared between blocks.
        long step = valuesPerRow * (array.ChunkSides is [double rowsOfChunk, ..] ? Math.Max(1, (long)rowsOfChunk) : 1);
        valuesPerBlock = Math.Min(Count, step * Math.Max(1, UsualValuesPerBlock / step));
        Limits.RequireMemory(array.Store.Path, (double)valuesPerBlock * Unsafe.SizeOf<T>());
    }

    [MethodImpl(AggressiveOptimization)]
    public override void CopyTo(long first, Span<double> target)
    {
        while (!target.IsEmpty)
        {
            ReadOnlySpan<T> source = BlockFrom(first);
            int count = Math.Min(source.Length, target.Length);
            for (int index = 0; index < count; index++)
            {
                target[index] = double.CreateTruncating(source[index]);
            }

            first += count;
            target = target[count..];
        }
    }

    public override string TextAt(long position)
    {
        T value = BlockFrom(position)[0];
        return T.IsNaN(value) ? "" : value.ToString(format: null, CultureInfo.InvariantCulture);
    }

    [MethodImpl(AggressiveInlining)]
    private ReadOnlySpan<T> BlockFrom(long position)
    {
        if (position < blockStart || position >= blockStart + block.Length)
        {
            ReadBlockOf(position);
        }

        return block.AsSpan((int)(position - blockStart));
    }

    private void ReadBlockOf(long position)
    {
        array.Store.Cancellation.ThrowIfCancellationRequested();
        blockStart = position - (position % valuesPerBlock);
        int length = checked((int)Math.Min(valuesPerBlock, Count - blockStart));
        block = block.Length == length ? block : new T[length];
        array.ReadRows(firstRow: blockStart / valuesPerRow, block);
    }
}
