using System.Numerics;
using System.Runtime.InteropServices;

namespace Gfl.Admm;

/// <summary>Widens the entries of <see cref="PackedRows"/> for one thread, whole vectors at a time.</summary>
internal sealed class RowUnpacker
{
    /// <summary>The last vector of a row may reach so far past its end.</summary>
    public static readonly int BytesReadBeyond = Vector<byte>.Count;

    private int[] columns = [];
    private int[] integers = [];
    private double[] values = [];

    [MethodImpl(AggressiveInlining)]
    public ReadOnlySpan<int> Columns(ReadOnlySpan<byte> bytes, Packing packing, int length) =>
        Integers(bytes, packing, length, ref columns)[..length];

    [MethodImpl(AggressiveOptimization)]
    public ReadOnlySpan<double> Values(ReadOnlySpan<byte> bytes, Packing packing, int length)
    {
        if (packing == Packing.Double)
        {
            return MemoryMarshal.Cast<byte, double>(bytes)[..length];
        }

        Span<Vector<double>> target = MemoryMarshal.Cast<double, Vector<double>>(RoomIn(ref values, length));
        if (packing == Packing.Single)
        {
            ReadOnlySpan<Vector<float>> floats = MemoryMarshal.Cast<byte, Vector<float>>(bytes);
            for (int vector = 0; vector * Vector<float>.Count < length; vector++)
            {
                Vector.Widen(floats[vector], out target[2 * vector], out target[(2 * vector) + 1]);
            }
        }
        else
        {
            var whole = MemoryMarshal.Cast<int, Vector<int>>(Integers(bytes, packing, length, ref integers));
            for (int vector = 0; vector * Vector<int>.Count < length; vector++)
            {
                Vector.Widen(whole[vector], out Vector<long> lower, out Vector<long> upper);
                target[2 * vector] = Vector.ConvertToDouble(lower);
                target[(2 * vector) + 1] = Vector.ConvertToDouble(upper);
            }
        }

        return values.AsSpan(0, length);
    }

    /// <summary>At least this many, up to the end of a vector.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static ReadOnlySpan<int> Integers(ReadOnlySpan<byte> bytes, Packing packing, int length, ref int[] buffer)
    {
        if (packing == Packing.Int32)
        {
            return MemoryMarshal.Cast<byte, int>(bytes);
        }

        Span<Vector<uint>> target = MemoryMarshal.Cast<int, Vector<uint>>(RoomIn(ref buffer, length));
        if (packing == Packing.UInt16)
        {
            ReadOnlySpan<Vector<ushort>> shorts = MemoryMarshal.Cast<byte, Vector<ushort>>(bytes);
            for (int vector = 0; vector * Vector<ushort>.Count < length; vector++)
            {
                Widen(shorts[vector], target, vector);
            }
        }
        else
        {
            ReadOnlySpan<Vector<byte>> source = MemoryMarshal.Cast<byte, Vector<byte>>(bytes);
            for (int vector = 0; vector * Vector<byte>.Count < length; vector++)
            {
                Vector.Widen(source[vector], out Vector<ushort> lower, out Vector<ushort> upper);
                Widen(lower, target, 2 * vector);
                Widen(upper, target, (2 * vector) + 1);
            }
        }

        return buffer;
    }

    [MethodImpl(AggressiveInlining)]
    private static void Widen(Vector<ushort> shorts, Span<Vector<uint>> target, int vector) =>
        Vector.Widen(shorts, out target[2 * vector], out target[(2 * vector) + 1]);

    [MethodImpl(AggressiveInlining)]
    private static Span<T> RoomIn<T>(ref T[] buffer, int length)
    {
        int needed = length + Vector<byte>.Count;
        if (buffer.Length < needed)
        {
            buffer = new T[2 * needed];
        }

        return buffer;
    }
}
