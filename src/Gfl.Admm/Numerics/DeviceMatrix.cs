using Gfl.Kernels.Linear;

namespace Gfl.Admm.Numerics;

/// <summary>A row-major matrix in a back end's memory, whose rows are padded with zeros to a width.</summary>
internal sealed class DeviceMatrix(Backend backend, DeviceArray<float> values, int rows, int columns, int width)
{
    /// <summary>Rows are made and sent in pieces of about this size, which a core's cache holds.</summary>
    private const int FloatsPerPiece = 1 << 14;

    /// <summary>Each read waits for a remote device, so its pieces are larger.</summary>
    private const int FloatsPerRemoteRead = 1 << 22;

    /// <summary>Its values are unset, so it must be written whole before it is read.</summary>
    public DeviceMatrix(Arena arena, int rows, int columns, int? width = null)
        : this(
            arena.Backend,
            arena.AllocateUnset<float>((long)rows * (width ?? FloatMatrix.Padded(columns))),
            rows,
            columns,
            width ?? FloatMatrix.Padded(columns)
        ) { }

    /// <summary>Writes the columns of a row, and leaves its padding alone.</summary>
    public delegate void RowMaker(int row, Span<float> target);

    public delegate void RowVisitor(int row, ReadOnlySpan<float> values);

    public int Rows => rows;

    public int Columns => columns;

    public int Width => width;

    public DeviceArray<float> Values => values;

    public static implicit operator View<float>(DeviceMatrix matrix) => matrix.Values;

    public static DeviceMatrix Upload(Arena arena, FloatMatrix matrix, int? width = null)
    {
        var uploaded = new DeviceMatrix(arena, matrix.Rows, matrix.Columns, width);
        uploaded.Write(matrix);
        return uploaded;
    }

    /// <summary>An unset matrix with these columns.</summary>
    public DeviceMatrix Like(Arena arena, int? rows = null) => new(arena, rows ?? Rows, Columns, Width);

    /// <summary>The first rows. Large copies are slow, so each first looks for a cancellation.</summary>
    public void Write(FloatMatrix source)
    {
        backend.Cancellation.ThrowIfCancellationRequested();
        Values.Write(source.WithColumns(Width).Values);
    }

    /// <summary>Writes every row, without a whole copy on the host.</summary>
    /// <param name="newMaker">Called once by each thread that takes part.</param>
    public void Fill(Func<RowMaker> newMaker) =>
        backend.ParallelRanges(Rows, (first, end) => Fill(first, end, newMaker()));

    public FloatMatrix Download() => new FloatMatrix(Values.ToArray(), Width).WithColumns(Columns);

    /// <summary>Overwrites some rows of a matrix.</summary>
    public void DownloadTo(FloatMatrix target, int[] rows) => Visit((row, values) => values.CopyTo(target[rows[row]]));

    /// <summary>Shows every row to the host. On the CPU, several threads do so at once.</summary>
    public void Visit(RowVisitor visit) => backend.ParallelRanges(Rows, (first, end) => Visit(first, end, visit));

    /// <summary>Becomes left right, where right has a row for each float of left's, and this width.</summary>
    public void SetProduct(DeviceMatrix left, DeviceMatrix right) =>
        backend.Run(new RowProduct(left, Rows, left.Width, right, Width, this));

    /// <summary>Becomes left right.</summary>
    public void SetProduct(SparseView left, DeviceMatrix right) =>
        backend.Run(new SparseProduct(left, right, Width, this));

    /// <summary>Becomes a weighted sum of two matrices, of which it may be one.</summary>
    public void SetSum(double firstWeight, DeviceMatrix first, double secondWeight, DeviceMatrix second) =>
        backend.Map(new WeightedSum(Rows, Width, (float)firstWeight, first, (float)secondWeight, second, this));

    /// <summary>left^power times this matrix, which is spoiled.</summary>
    public DeviceMatrix AfterProducts(Arena arena, SparseView left, int power)
    {
        DeviceMatrix product = this;
        DeviceMatrix spare = Like(arena, left.Rows);
        for (int done = 0; done < power; done++)
        {
            spare.SetProduct(left, product);
            (product, spare) = (spare, product);
        }
        return product;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Fill(int first, int end, RowMaker make)
    {
        var piece = new FloatMatrix(Math.Min(end - first, 1 + (FloatsPerPiece / Width)), Width);
        for (; first < end; first += piece.Rows)
        {
            backend.Cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(piece.Rows, end - first);
            for (int row = 0; row < count; row++)
            {
                make(first + row, piece[row][..Columns]);
            }
            Values.Write(piece.Values.AsSpan(0, count * Width), offset: (long)first * Width);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Visit(int first, int end, RowVisitor visit)
    {
        int floats = backend.IsRemote ? FloatsPerRemoteRead : FloatsPerPiece;
        var piece = FloatMatrix.Unset(Math.Min(end - first, 1 + (floats / Width)), Width);
        for (; first < end; first += piece.Rows)
        {
            backend.Cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(piece.Rows, end - first);
            Values.Read(piece.Values.AsSpan(0, count * Width), offset: (long)first * Width);
            for (int row = 0; row < count; row++)
            {
                visit(first + row, piece[row][..Columns]);
            }
        }
    }
}
