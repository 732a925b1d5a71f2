using System.Numerics;
using Gfl.IO.Files;

namespace Gfl.IO.Stores;

/// <summary>Numbers or strings of any stored type. Its shape is checked before anything is read.</summary>
internal abstract class StoreArray(Store store, string name) : StoreElement(store, name)
{
    /// <summary>The <see cref="Type"/> of strings.</summary>
    public const string Text = "text";

    /// <summary>A value is held as it was stored and as a double.</summary>
    private const int BytesPerValue = 16;

    /// <summary>A string takes the memory of so many numbers, and compresses far less well.</summary>
    private const int ValuesPerString = 16;

    /// <summary>A chunk that was written takes several bytes, however small it is.</summary>
    private const int ValuesPerChunk = 1024;

    public abstract double[] Sides { get; }

    /// <summary>Of the pieces that are packed together. Null if the values lie as they are.</summary>
    public abstract double[]? ChunkSides { get; }

    /// <summary>NumPy's code for its numbers, such as f4, or else <see cref="Text"/> or any other word.</summary>
    public abstract string Type { get; }

    public bool HoldsText => Type == Text;

    /// <summary>Of a number, or of a string of fixed length.</summary>
    protected abstract int BytesOfValue { get; }

    public static double Product(IEnumerable<double> sides) => sides.Aggregate(1.0, (product, side) => product * side);

    /// <summary>How many values it has, if the store and the memory can hold so many.</summary>
    public int Count()
    {
        RequireRoom(valuesEach: HoldsText ? Math.Max(ValuesPerString, BytesOfValue / sizeof(double)) : 1);
        Limits.RequireMemory(Store.Path, BytesPerValue * Product(Sides));
        return checked((int)Product(Sides));
    }

    /// <summary>Its strings, or its numbers with all their digits. A NaN is empty.</summary>
    public string[] Cells()
    {
        int count = Count();
        if (HoldsText)
        {
            return count == 0 ? [] : ReadStrings();
        }

        NumberBlocks numbers = Open();
        return [.. Enumerable.Range(0, count).Select(index => numbers.TextAt(index))];
    }

    public double[] Numbers()
    {
        double[] numbers = new double[Count()];
        Open().CopyTo(first: 0, numbers);
        return numbers;
    }

    /// <summary>For numbers that are too many to hold as doubles.</summary>
    public NumberBlocks Open()
    {
        RequireRoom(valuesEach: 1);
        return Type switch
        {
            "f8" => new NumberBlocks<double>(this),
            "f4" => new NumberBlocks<float>(this),
            "f2" => new NumberBlocks<Half>(this),
            "i8" => new NumberBlocks<long>(this),
            "i4" => new NumberBlocks<int>(this),
            "i2" => new NumberBlocks<short>(this),
            "i1" => new NumberBlocks<sbyte>(this),
            "u8" => new NumberBlocks<ulong>(this),
            "u4" => new NumberBlocks<uint>(this),
            "u2" => new NumberBlocks<ushort>(this),
            "u1" or "b1" => new NumberBlocks<byte>(this),
            _ => throw Error($"{Name} does not hold numbers"),
        };
    }

    /// <summary>Fills a block with whole rows, from one at which chunks begin.</summary>
    public abstract void ReadRows<T>(long firstRow, T[] block)
        where T : unmanaged, INumberBase<T>;

    protected abstract string[] ReadStrings();

    /// <summary>Chunks that were never written take no room, so a shape alone proves nothing.</summary>
    private void RequireRoom(double valuesEach)
    {
        double[] chunk = ChunkSides ?? Sides;
        double chunks = Product(Sides.Zip(chunk, (side, ofChunk) => Math.Ceiling(side / Math.Max(1, ofChunk))));
        if (chunks * Math.Max(ValuesPerChunk, valuesEach * Product(chunk)) > Store.Room)
        {
            throw Error($"{Name}, of {string.Join(" by ", Sides)} values, claims more than the file can hold");
        }
    }
}
