using System.Numerics;
using System.Runtime.InteropServices;

namespace Gfl.Admm.Numerics;

/// <summary>
/// The eigenpairs of a symmetric matrix, by Householder's reflections to a tridiagonal one and then the implicit QR
/// algorithm. Every step works along rows, which makes it several times faster than MathNet's: that took a quarter
/// of a small fit.
/// </summary>
internal sealed class SymmetricEigen
{
    private const double Precision = 2.2e-16;

    private readonly int size;

    /// <summary>Row k ends up holding reflection k to the right of the diagonal, as the v of I - v v'.</summary>
    private readonly DoubleMatrix work;
    private readonly double[] diagonal;

    /// <summary>Entry k joins k and k + 1.</summary>
    private readonly double[] offDiagonal;

    /// <summary>The eigenvectors of the tridiagonal matrix, as rows.</summary>
    private readonly DoubleMatrix rotations;

    private SymmetricEigen(DoubleMatrix matrix)
    {
        size = matrix.Rows;
        work = DoubleMatrix.Of(size, size, (row, column) => (matrix[row, column] + matrix[column, row]) / 2);
        rotations = DoubleMatrix.Identity(size);
        diagonal = new double[size];
        offDiagonal = new double[size];
        Tridiagonalise();
        Diagonalise();
    }

    /// <summary>The largest eigenvalues, falling, and their vectors as columns.</summary>
    public static Eigenpairs Largest(DoubleMatrix matrix, int count)
    {
        var solved = new SymmetricEigen(matrix);
        int[] order = [.. Enumerable.Range(0, solved.size).OrderByDescending(index => solved.diagonal[index])];
        var pairs = new Eigenpairs(new double[count], new DoubleMatrix(solved.size, count));
        for (int rank = 0; rank < count; rank++)
        {
            pairs.Values[rank] = solved.diagonal[order[rank]];
            Span<double> vector = solved.rotations.Row(order[rank]);
            solved.Reflect(vector);
            double sign = SignOfLargest(vector);
            for (int row = 0; row < vector.Length; row++)
            {
                pairs.Vectors[row, rank] = sign * vector[row];
            }
        }

        return pairs;
    }

    /// <summary>
    /// The sign of an eigenvector is arbitrary, so fix it: rounding must not flip an axis. Of entries that are equal
    /// but for rounding, as both are for two z-scored columns, the first decides.
    /// </summary>
    private static double SignOfLargest(ReadOnlySpan<double> vector)
    {
        const double RoundingOfFloats = 1e-4;
        double largest = 0;
        foreach (double value in vector)
        {
            largest = Math.Abs(value) > (1 + RoundingOfFloats) * Math.Abs(largest) ? value : largest;
        }

        return Math.CopySign(1, largest);
    }

    /// <summary>Replaces x with the v that reflects it onto the first axis, and returns where it lands.</summary>
    private static double ToReflection(Span<double> vector)
    {
        double length = Math.CopySign(Math.Sqrt(Vectors.Dot(vector, vector)), vector[0]);
        vector[0] += length;
        double scale = length == 0 ? 0 : 1 / Math.Sqrt(length * vector[0]);
        foreach (ref double value in vector)
        {
            value *= scale;
        }

        return -length;
    }

    [MethodImpl(AggressiveInlining)]
    private static void Rotate(Span<double> first, Span<double> second, double cosine, double sine)
    {
        Span<Vector<double>> firsts = MemoryMarshal.Cast<double, Vector<double>>(first);
        Span<Vector<double>> seconds = MemoryMarshal.Cast<double, Vector<double>>(second);
        for (int index = 0; index < firsts.Length; index++)
        {
            (Vector<double> x, Vector<double> y) = (firsts[index], seconds[index]);
            firsts[index] = (cosine * x) + (sine * y);
            seconds[index] = (cosine * y) - (sine * x);
        }

        for (int index = firsts.Length * Vector<double>.Count; index < first.Length; index++)
        {
            (double x, double y) = (first[index], second[index]);
            first[index] = (cosine * x) + (sine * y);
            second[index] = (cosine * y) - (sine * x);
        }
    }

    /// <summary>Each step turns the rest A into A - v w' - w v', where w = A v - (v' A v / 2) v.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Tridiagonalise()
    {
        double[] buffer = new double[size];
        for (int step = 0; step < size; step++)
        {
            diagonal[step] = work[step, step];
            int rest = step + 1;
            Span<double> v = work.Row(step)[rest..];
            Span<double> w = buffer.AsSpan(rest);
            offDiagonal[step] = v.IsEmpty ? 0 : ToReflection(v);
            for (int row = 0; row < v.Length; row++)
            {
                w[row] = Vectors.Dot(v, work.Row(rest + row)[rest..]);
            }

            Vectors.AddScaled(w, -Vectors.Dot(v, w) / 2, v);
            for (int row = 0; row < v.Length; row++)
            {
                Span<double> target = work.Row(rest + row)[rest..];
                Vectors.AddScaled(target, -v[row], w);
                Vectors.AddScaled(target, -w[row], v);
            }
        }
    }

    /// <summary>Sweeps the last block that has not come apart, until all are single entries.</summary>
    private void Diagonalise()
    {
        double negligible = Precision * (diagonal.Max(Math.Abs) + offDiagonal.Max(Math.Abs));
        for (int last = size - 1; last > 0; )
        {
            int first = last;
            while (first > 0 && Math.Abs(offDiagonal[first - 1]) > negligible)
            {
                first--;
            }

            if (first == last)
            {
                last--;
            }
            else
            {
                Sweep(first, last);
            }
        }
    }

    /// <summary>One QR step under Wilkinson's shift, which chases a bulge down the block.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Sweep(int first, int last)
    {
        double half = (diagonal[last - 1] - diagonal[last]) / 2;
        double square = offDiagonal[last - 1] * offDiagonal[last - 1];
        double shift = diagonal[last] - (square / (half + Math.CopySign(Math.Sqrt((half * half) + square), half)));

        double lead = diagonal[first] - shift;
        double bulge = offDiagonal[first];
        for (int k = first; k < last; k++)
        {
            double length = Math.Sqrt((lead * lead) + (bulge * bulge));
            (double cosine, double sine) = length > 0 ? (lead / length, bulge / length) : (1, 0);
            if (k > first)
            {
                offDiagonal[k - 1] = length;
            }

            double turned = (sine * (diagonal[k + 1] - diagonal[k])) + (2 * cosine * offDiagonal[k]);
            diagonal[k] += sine * turned;
            diagonal[k + 1] -= sine * turned;
            lead = offDiagonal[k] = (cosine * turned) - offDiagonal[k];
            if (k + 1 < last)
            {
                bulge = sine * offDiagonal[k + 1];
                offDiagonal[k + 1] *= cosine;
            }

            Rotate(rotations.Row(k), rotations.Row(k + 1), cosine, sine);
        }
    }

    /// <summary>Takes an eigenvector of the tridiagonal matrix to that of the given one.</summary>
    private void Reflect(Span<double> vector)
    {
        for (int step = size - 2; step >= 0; step--)
        {
            Vectors.RemoveComponent(vector[(step + 1)..], work.Row(step)[(step + 1)..]);
        }
    }
}

/// <summary>Eigenvalues, falling, and their vectors as columns.</summary>
internal sealed record Eigenpairs(double[] Values, DoubleMatrix Vectors);
