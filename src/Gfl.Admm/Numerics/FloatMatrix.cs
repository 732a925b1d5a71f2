using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Gfl.Admm.Numerics;

/// <summary>A row-major matrix of floats on the host.</summary>
internal sealed class FloatMatrix(float[] values, int columns)
{
    /// <summary>Kernels read the rows of a matrix this many floats at a time.</summary>
    private const int KernelStep = 4;

    /// <summary>Keeps a row of zeros from dividing by zero.</summary>
    private const float MinLength = 1e-20f;

    public FloatMatrix(int rows, int columns)
        : this(HugePages.Zeros<float>(checked(rows * columns)), columns) { }

    public float[] Values => values;

    public int Rows => values.Length / columns;

    public int Columns => columns;

    public Span<float> this[int row] => values.AsSpan(row * columns, columns);

    /// <summary>The least size from this one upwards that kernels can read.</summary>
    public static int Padded(int size) => Sizes.RoundUp(size, KernelStep);

    /// <summary>For a matrix that is written whole before it is read.</summary>
    public static FloatMatrix Unset(int rows, int columns) =>
        new(HugePages.Unset<float>(checked(rows * columns)), columns);

    /// <summary>A row for each label, with a 1 in its column.</summary>
    public static FloatMatrix OneHot(int[] labels, int columns)
    {
        var matrix = new FloatMatrix(labels.Length, columns);
        for (int row = 0; row < labels.Length; row++)
        {
            matrix[row][labels[row]] = 1;
        }

        return matrix;
    }

    public FloatMatrix Copy()
    {
        FloatMatrix copy = Unset(Rows, columns);
        values.CopyTo(copy.Values, 0);
        return copy;
    }

    /// <summary>The first rows and columns, or all.</summary>
    public DoubleMatrix ToDoubles(int? keptRows = null, int? keptColumns = null) =>
        DoubleMatrix.Of(values, columns, keptRows ?? Rows, keptColumns ?? columns);

    /// <summary>Followed by a column of ones, and padded for kernels. Sums over it also count their rows.</summary>
    public FloatMatrix WithOnes()
    {
        FloatMatrix extended = WithColumns(Padded(columns + 1));
        for (int row = 0; row < Rows; row++)
        {
            extended[row][columns] = 1;
        }

        return extended;
    }

    [MethodImpl(AggressiveOptimization)]
    public double[] ColumnSums()
    {
        double[] sums = new double[columns];
        for (int start = 0; start < values.Length; start += columns)
        {
            for (int column = 0; column < columns; column++)
            {
                sums[column] += values[start + column];
            }
        }

        return sums;
    }

    public float[] RowLengths()
    {
        float[] lengths = new float[Rows];
        WriteRowLengths(first: 0, lengths);
        return lengths;
    }

    /// <summary>Of the rows from the first on.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void WriteRowLengths(int first, Span<float> lengths)
    {
        for (int row = 0; row < lengths.Length; row++)
        {
            float squares = 0;
            foreach (float value in this[first + row])
            {
                squares += value * value;
            }

            lengths[row] = MathF.Sqrt(squares);
        }
    }

    /// <summary>Scales every row to length 1, and returns the lengths they had. A row of zeros stays.</summary>
    [MethodImpl(AggressiveOptimization)]
    public float[] NormaliseRows()
    {
        float[] lengths = RowLengths();
        for (int row = 0; row < lengths.Length; row++)
        {
            float divisor = Math.Max(lengths[row], MinLength);
            foreach (ref float value in this[row])
            {
                value /= divisor;
            }
        }

        return lengths;
    }

    /// <summary>The column of each row's largest value.</summary>
    [MethodImpl(AggressiveOptimization)]
    public int[] ArgMax()
    {
        int[] best = new int[Rows];
        for (int row = 0; row < best.Length; row++)
        {
            Span<float> entries = this[row];
            int largest = 0;
            for (int column = 1; column < entries.Length; column++)
            {
                if (entries[column] > entries[largest])
                {
                    largest = column;
                }
            }

            best[row] = largest;
        }

        return best;
    }

    /// <summary>Adds a multiple of a matrix of the same shape.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void AddScaled(double scale, FloatMatrix other)
    {
        float factor = (float)scale;
        float[] added = other.Values;
        for (int entry = 0; entry < values.Length; entry++)
        {
            values[entry] += factor * added[entry];
        }
    }

    /// <summary>Adds the same values to every row.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void AddToRows(ReadOnlySpan<float> added)
    {
        ReadOnlySpan<Vector128<float>> quads = MemoryMarshal.Cast<float, Vector128<float>>(added[..columns]);
        for (int row = 0; row < Rows; row++)
        {
            Span<float> entries = this[row];
            Span<Vector128<float>> target = MemoryMarshal.Cast<float, Vector128<float>>(entries);
            for (int quad = 0; quad < quads.Length; quad++)
            {
                target[quad] += quads[quad];
            }

            for (int column = quads.Length * Vector128<float>.Count; column < entries.Length; column++)
            {
                entries[column] += added[column];
            }
        }
    }

    /// <summary>The mean of one entry from each row.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double MeanAt(int[] columnOfRow)
    {
        double total = 0;
        for (int row = 0; row < columnOfRow.Length; row++)
        {
            total += this[row][columnOfRow[row]];
        }

        return total / columnOfRow.Length;
    }

    /// <summary>This matrix's columns, and then the other's.</summary>
    public FloatMatrix Beside(FloatMatrix other)
    {
        var joined = new FloatMatrix(Rows, columns + other.Columns);
        for (int row = 0; row < Rows; row++)
        {
            this[row].CopyTo(joined[row]);
            other[row].CopyTo(joined[row][columns..]);
        }

        return joined;
    }

    /// <summary>The reverse of <see cref="Select"/>: overwrites the given rows.</summary>
    public void Place(int[] rows, FloatMatrix source)
    {
        for (int row = 0; row < rows.Length; row++)
        {
            source[row].CopyTo(this[rows[row]]);
        }
    }

    /// <summary>A copy of these rows, in this order.</summary>
    public FloatMatrix Select(int[] rows)
    {
        var selected = new FloatMatrix(rows.Length, columns);
        for (int row = 0; row < rows.Length; row++)
        {
            this[rows[row]].CopyTo(selected[row]);
        }

        return selected;
    }

    /// <summary>Cut or padded with zeros to another width. At the same width it is this matrix, not a copy.</summary>
    public FloatMatrix WithColumns(int width)
    {
        if (width == columns)
        {
            return this;
        }

        var resized = new FloatMatrix(Rows, width);
        int shared = Math.Min(width, columns);
        for (int row = 0; row < Rows; row++)
        {
            this[row][..shared].CopyTo(resized[row]);
        }

        return resized;
    }
}
