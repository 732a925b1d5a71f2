using Gfl.Admm.Fitting;
using Gfl.Admm.Transforms;

namespace Gfl.Admm.Auto;

/// <summary>
/// Brings this shard's prepared rows to a device, some at a time, in the form that multiplies fastest.
/// </summary>
internal sealed class RowLoader : IDisposable
{
    /// <summary>
    /// From this share of stored values, dense rows take no more memory than sparse ones, and less time.
    /// </summary>
    public const double MinDenseShare = 0.125;

    /// <summary>Beyond this, a float could not hold a value's difference from the background.</summary>
    private const double LargestBackground = 1e3;

    /// <summary>What one trip carries, unless the axes, which each trip reads, have more.</summary>
    private const int EntriesPerTrip = 1 << 21;

    private readonly Arena arena;
    private readonly Preprocessor preprocessor;
    private readonly int[] own;
    private readonly bool isDense;
    private readonly double entriesPerRow;
    private int[] loadedNodes = [];
    private ILoadedRows? loaded;

    public RowLoader(Backend backend, Preprocessor preprocessor, AttributeTable table, Shards shards)
    {
        arena = new Arena(backend);
        this.preprocessor = preprocessor;
        Table = table;
        own = shards.Own(table.Rows);
        StoredValues = shards.StoredValues(table);

        double storedPerRow = (double)StoredValues / Math.Max(1, own.Length);
        bool isFarFromZero = preprocessor
            .Centres.Zip(preprocessor.Scales)
            .Any(column => Math.Abs(column.First * column.Second) > LargestBackground);
        isDense = storedPerRow >= MinDenseShare * table.Columns || isFarFromZero || preprocessor.Rows.NeedsZeros;
        entriesPerRow = isDense ? Columns : storedPerRow + 1;
    }

    public Backend Backend => arena.Backend;

    public AttributeTable Table { get; }

    public Preprocessor Preprocessor => preprocessor;

    /// <summary>Of the prepared rows.</summary>
    public int Columns => preprocessor.Kept.Length;

    /// <summary>In this shard's rows.</summary>
    public long StoredValues { get; }

    /// <summary>Valid until other nodes are asked for.</summary>
    public ILoadedRows Load(int[] nodes)
    {
        if (loaded is null || !nodes.AsSpan().SequenceEqual(loadedNodes))
        {
            arena.Dispose();
            loadedNodes = nodes;
            loaded = isDense
                ? new DenseRows(arena, preprocessor, Table, nodes)
                : new SparseRows(arena, preprocessor, Table, nodes);
        }
        return loaded;
    }

    /// <summary>This shard's nodes in groups to load. If they are all on the device already, they are one.</summary>
    public IEnumerable<int[]> Trips(int axes)
    {
        double entries = Math.Max(EntriesPerTrip, (double)Columns * axes);
        return loadedNodes.Length == own.Length ? [own] : own.Chunk((int)Math.Ceiling(entries / entriesPerRow));
    }

    /// <summary>Axes given as rows, in the form that <see cref="ILoadedRows.Multiply"/> takes.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static FloatMatrix AsFactor(DoubleMatrix axes)
    {
        var factor = new FloatMatrix(FloatMatrix.Padded(axes.Columns), axes.Rows);
        for (int column = 0; column < axes.Columns; column++)
        {
            Span<float> row = factor[column];
            for (int axis = 0; axis < row.Length; axis++)
            {
                row[axis] = (float)axes[axis, column];
            }
        }
        return factor;
    }

    public void Dispose() => arena.Dispose();
}

/// <summary>Some prepared rows on a device, as a matrix X. A missing value counts as its column's mean.</summary>
internal interface ILoadedRows
{
    /// <summary>[row]: its missing columns, or null if it has them all.</summary>
    int[]?[] Gaps { get; }

    /// <summary>
    /// scores = X axes. The axes have a row for each column, and rows of zeros up to a multiple of 4.
    /// </summary>
    void Multiply(DeviceMatrix axes, DeviceMatrix scores);

    /// <summary>axes = X' scores.</summary>
    void MultiplyTransposed(DeviceMatrix scores, DeviceMatrix axes);
}
