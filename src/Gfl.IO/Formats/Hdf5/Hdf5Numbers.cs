using System.Numerics;
using Gfl.IO.Files;
using Gfl.IO.Matrices;
using PureHDF;
using PureHDF.Selections;

namespace Gfl.IO.Formats;

/// <summary>A dataset's numbers in row-major order, of which one block of rows is in memory at a time.</summary>
/// <typeparam name="T">As they are stored. It must be in Hdf5Reflection.targets.</typeparam>
internal sealed class Hdf5Numbers<T> : StoredNumbers
    where T : unmanaged, INumberBase<T>
{
    private const long UsualValuesPerBlock = 1 << 18;

    private readonly IH5Dataset dataset;
    private readonly CancellationToken cancellation;
    private readonly long valuesPerRow;
    private readonly long valuesPerBlock;
    private T[] block = [];
    private long blockStart;

    public Hdf5Numbers(string path, IH5Dataset dataset, CancellationToken cancellation)
        : base(Product(dataset.Space.Dimensions))
    {
        this.dataset = dataset;
        this.cancellation = cancellation;
        valuesPerRow = Math.Max(1, Product(dataset.Space.Dimensions.Skip(1)));

        // A chunk is unpacked anew for each read, so none is shared between blocks.
        bool isChunked = dataset.Layout.Class == H5DataLayoutClass.Chunked;
        long step = valuesPerRow * (isChunked ? (long)dataset.Layout.Chunks[0] : 1);
        valuesPerBlock = Math.Min(Count, step * Math.Max(1, UsualValuesPerBlock / step));
        Limits.RequireMemory(path, (double)valuesPerBlock * Unsafe.SizeOf<T>());
    }

    [MethodImpl(AggressiveOptimization)]
    public override void CopyTo(long first, Span<double> target)
    {
        while (!target.IsEmpty)
        {
            if (first < blockStart || first >= blockStart + block.Length)
            {
                ReadBlockOf(first);
            }

            ReadOnlySpan<T> source = block.AsSpan((int)(first - blockStart));
            int count = Math.Min(source.Length, target.Length);
            for (int index = 0; index < count; index++)
            {
                target[index] = double.CreateTruncating(source[index]);
            }

            first += count;
            target = target[count..];
        }
    }

    private static long Product(IEnumerable<ulong> sides) =>
        sides.Aggregate(1L, (product, side) => product * (long)side);

    private void ReadBlockOf(long position)
    {
        cancellation.ThrowIfCancellationRequested();
        blockStart = position - (position % valuesPerBlock);
        int length = checked((int)Math.Min(valuesPerBlock, Count - blockStart));
        block = block.Length == length ? block : new T[length];
        Hdf5ByteOrder.Read(dataset.Type, () =>
        {
            dataset.Read(block, fileSelection: length == Count ? null : RowsOfBlock());
            return block;
        });
    }

    private HyperslabSelection RowsOfBlock()
    {
        ulong[] starts = new ulong[dataset.Space.Rank];
        ulong[] sides = [.. dataset.Space.Dimensions];
        starts[0] = (ulong)(blockStart / valuesPerRow);
        sides[0] = (ulong)(block.Length / valuesPerRow);
        return new HyperslabSelection(starts.Length, starts, sides);
    }
}
