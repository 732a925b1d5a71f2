using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Gfl.Admm;

/// <summary>
/// The stored entries of a table's rows. Each row is kept in the narrowest types that hold it exactly, so counts take
/// as little as a sixth of the memory of doubles. Rows lie in pages of growing size, so they may pass 2^31 entries.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Tables are not disposed of, and the buffers are only memory.")]
internal sealed class PackedRows(int[] allColumns)
{
    private const int LargestPage = 1 << 25;
    private const long Growth = 2;

    private readonly List<byte[]> pages =
    [
        [],
    ];
    private readonly List<Row> rows = [];
    private readonly ThreadLocal<RowUnpacker> unpackers = new(() => new RowUnpacker());
    private int usedBytes;

    public int Count => rows.Count;

    /// <summary>The entries of all rows.</summary>
    public long Values { get; private set; }

    public long Bytes { get; private set; }

    /// <summary>A row in the form that <see cref="RowFormatter"/> gives.</summary>
    public void Add(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        ReadOnlySpan<int> listed = values.Length == allColumns.Length ? [] : columns;
        Packing ofValues = NarrowestFor(values);
        Packing ofColumns = NarrowestFor(largest: listed.IsEmpty ? 0 : (uint)listed[^1]);
        int valueBytes = checked(values.Length * BytesOf(ofValues));
        int bytes = checked(valueBytes + (listed.Length * BytesOf(ofColumns)));

        Span<byte> target = RoomFor(bytes);
        Pack(values, ofValues, target);
        Pack(listed, ofColumns, target[valueBytes..]);
        rows.Add(new Row(pages.Count - 1, usedBytes, values.Length, ofValues, ofColumns));
        usedBytes += Sizes.RoundUp(bytes, sizeof(double));
        Values += values.Length;
        Bytes += bytes;
    }

    /// <summary>Valid until the same thread reads another row.</summary>
    [MethodImpl(AggressiveOptimization)]
    public ReadOnlySpan<double> Read(int index, out ReadOnlySpan<int> columns)
    {
        Row row = rows[index];
        RowUnpacker unpacker = unpackers.Value!;
        ReadOnlySpan<byte> bytes = pages[row.Page].AsSpan(row.Start);
        ReadOnlySpan<byte> afterValues = bytes[(row.Length * BytesOf(row.Values))..];
        columns = row.Length == allColumns.Length ? allColumns : unpacker.Columns(afterValues, row.Columns, row.Length);
        return unpacker.Values(bytes, row.Values, row.Length);
    }

    private static int BytesOf(Packing packing) =>
        packing switch
        {
            Packing.Byte => sizeof(byte),
            Packing.UInt16 => sizeof(ushort),
            Packing.Double => sizeof(double),
            _ => sizeof(int),
        };

    private static Packing NarrowestFor(uint largest) =>
        largest switch
        {
            <= byte.MaxValue => Packing.Byte,
            <= ushort.MaxValue => Packing.UInt16,
            _ => Packing.Int32,
        };

    [MethodImpl(AggressiveOptimization)]
    private static Packing NarrowestFor(ReadOnlySpan<double> values)
    {
        int bitsUsed = 0;
        bool areIntegers = true;
        bool areFloats = true;

        foreach (double value in values)
        {
            int whole = double.ConvertToIntegerNative<int>(value);
            bitsUsed |= whole;
            areIntegers &= whole == value;
            areFloats &= (float)value == value;
            if (!(areIntegers | areFloats))
            {
                return Packing.Double;
            }
        }

        return areIntegers ? NarrowestFor(largest: (uint)bitsUsed) : Packing.Single;
    }

    private static void Pack<T>(ReadOnlySpan<T> values, Packing packing, Span<byte> target)
        where T : INumberBase<T>
    {
        switch (packing)
        {
            case Packing.Byte:
                Convert(values, target);
                break;
            case Packing.UInt16:
                Convert(values, MemoryMarshal.Cast<byte, ushort>(target));
                break;
            case Packing.Int32:
                Convert(values, MemoryMarshal.Cast<byte, int>(target));
                break;
            case Packing.Single:
                Convert(values, MemoryMarshal.Cast<byte, float>(target));
                break;
            default:
                Convert(values, MemoryMarshal.Cast<byte, double>(target));
                break;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Convert<TFrom, TTo>(ReadOnlySpan<TFrom> values, Span<TTo> target)
        where TFrom : INumberBase<TFrom>
        where TTo : INumberBase<TTo>
    {
        for (int entry = 0; entry < values.Length; entry++)
        {
            target[entry] = TTo.CreateTruncating(values[entry]);
        }
    }

    private Span<byte> RoomFor(int bytes)
    {
        int needed = checked(bytes + RowUnpacker.BytesReadBeyond);
        if (needed > pages[^1].Length - usedBytes)
        {
            long grown = Math.Min(LargestPage, Growth * ((long)pages[^1].Length + needed));
            pages.Add(HugePages.Unset<byte>((int)Math.Max(needed, grown)));
            usedBytes = 0;
        }

        return pages[^1].AsSpan(usedBytes);
    }

    /// <summary>Its values come first, and then their columns, unless it has them all.</summary>
    private readonly record struct Row(int Page, int Start, int Length, Packing Values, Packing Columns);
}

/// <summary>The type that some numbers are stored as.</summary>
internal enum Packing : byte
{
    Byte,
    UInt16,
    Int32,
    Single,
    Double,
}
