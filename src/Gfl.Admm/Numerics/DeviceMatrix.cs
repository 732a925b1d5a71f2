using Gfl.Kernels.Linear;

namespace Gfl.Admm.Numerics;

/// <summary>A row-major matrix in a back end's memory, whose rows are padded with zeros to a width.</summary>
internal sealed class DeviceMatrix(Backend backend, DeviceArray<float> values, int rows, int columns, int width)
{
    /// <summary>Rows are made in pieces of about this size, which a core's cache holds until they are sent.</summary>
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

    /// <summary>Writes the columns of a row, which are zeros until then.</summary>
    public delegate void RowMaker(int row, Span<float> target);

    public delegate void RowVisitor(int row, ReadOnlySpan<float> values);

    public int Rows => rows;

    public int Columns => columns;

    public int Width => width;

    public DeviceArray<float> Values => values;

    /// <summary>With the padding.</summary>
    public ColumnRange AllColumns => ColumnRange.All(Values, Width);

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
        if (source.Columns == Width)
        {
            Values.Write(source.Values);
        }
        else
        {
            Fill(first: 0, source.Rows, (row, target) => source[row].CopyTo(target));
        }
    }

    /// <summary>Writes every row, without a whole copy on the host.</summary>
    /// <param name="newMaker">Called once by each thread that takes part.</param>
    public void Fill(Func<RowMaker> newMaker) =>
        backend.Host.ParallelRanges(Rows, (first, end) => Fill(first, end, newMaker()));

    public FloatMatrix Download()
    {
        var matrix = FloatMatrix.Unset(Rows, Columns);
        if (Columns == Width)
        {
            Values.Read(matrix.Values);
        }
        else
        {
            Visit(first: 0, Rows, (row, values) => values.CopyTo(matrix[row]));
        }

        return matrix;
    }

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

    /// <summary>Some rows, without a copy of the others.</summary>
    public FloatMatrix Select(Arena arena, int[] chosen) =>
        LeftMultiplied(arena, SparseMatrix.Selecting(chosen)).Download();

    /// <summary>left times this matrix.</summary>
    public DeviceMatrix LeftMultiplied(Arena arena, SparseMatrix left)
    {
        DeviceMatrix product = Like(arena, left.Rows);
        product.SetProduct(left.Upload(arena), this);
        return product;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Fill(int first, int end, RowMaker make)
    {
        int rowsPerPiece = 1 + (FloatsPerPiece / Width);
        float[]? staged = null;
        for (; first < end; first += rowsPerPiece)
        {
            backend.Cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(rowsPerPiece, end - first);
            long offset = (long)first * Width;
            if (!Values.TryGetSpan(offset, count * Width, out Span<float> piece))
            {
                staged ??= new float[count * Width];
                piece = staged.AsSpan(0, count * Width);
            }

            piece.Clear();
            for (int row = 0; row < count; row++)
            {
                make(first + row, piece.Slice(row * Width, Columns));
            }

            if (staged is not null)
            {
                // A remote device takes one caller at a time.
                lock (values)
                {
                    Values.Write(piece, offset);
                }
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Visit(int first, int end, RowVisitor visit)
    {
        int rowsPerPiece = 1 + ((backend.IsRemote ? FloatsPerRemoteRead : FloatsPerPiece) / Width);
        float[]? staged = null;
        for (; first < end; first += rowsPerPiece)
        {
            backend.Cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(rowsPerPiece, end - first);
            long offset = (long)first * Width;
            if (!Values.TryGetSpan(offset, count * Width, out Span<float> piece))
            {
                staged ??= HugePages.Unset<float>(count * Width);
                piece = staged.AsSpan(0, count * Width);
                Values.Read(piece, offset);
            }

            for (int row = 0; row < count; row++)
            {
                visit(first + row, piece.Slice(row * Width, Columns));
            }
        }
    }
}
