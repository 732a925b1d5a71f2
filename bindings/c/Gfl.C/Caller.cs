using System.Buffers;

namespace Gfl.C;

/// <summary>Reads the caller's memory, after every check that can be made on it.</summary>
internal static unsafe class Caller
{
    /// <summary>No release will have a larger struct, so a larger size was never set.</summary>
    private const int MaxStructBytes = 4096;

    public static void RequireGiven(nint pointer, string name)
    {
        if (pointer == 0)
        {
            throw new StatusException(Status.Misuse, $"{name} is NULL");
        }
    }

    public static string Text(nint pointer, string name)
    {
        RequireGiven(pointer, name);
        return Marshal.PtrToStringUTF8(pointer)!;
    }

    public static string[] Texts(nint pointer, int count, string name)
    {
        string nameOfEach = $"one of {name}";
        return Array.ConvertAll(Borrow<nint>(pointer, count, name).ToArray(), text => Text(text, nameOfEach));
    }

    public static ReadOnlyMemory<T> Borrow<T>(nint pointer, long count, string name)
        where T : unmanaged
    {
        if (count < 0 || count > Array.MaxLength)
        {
            throw new InputException($"{name} must have from 0 to {Array.MaxLength} entries, but would have {count}");
        }

        if (count > 0)
        {
            RequireGiven(pointer, name);
        }

        return new Borrowed<T>((T*)pointer, (int)count).Memory;
    }

    /// <summary>
    /// A struct that starts with its size. The fields that an older caller lacks are zero, and those that a newer one
    /// has added must be.
    /// </summary>
    public static T Sized<T>(nint pointer, string name)
        where T : unmanaged
    {
        RequireGiven(pointer, $"the {name}");
        nuint size = *(nuint*)pointer;
        if (size == 0 || size > MaxStructBytes || size % (nuint)sizeof(nuint) != 0)
        {
            throw new StatusException(Status.Misuse, $"{name}.size must be sizeof({name}), but is {size}");
        }

        var given = new ReadOnlySpan<byte>((void*)pointer, (int)size);
        int known = Math.Min(given.Length, sizeof(T));
        if (given[known..].ContainsAnyExcept((byte)0))
        {
            throw new StatusException(Status.Unavailable, $"{name} sets a field that needs a later release of libgfl");
        }

        T value = default;
        given[..known].CopyTo(new Span<byte>(&value, sizeof(T)));
        return value;
    }

    private sealed class Borrowed<T>(T* start, int length) : MemoryManager<T>
        where T : unmanaged
    {
        public override Span<T> GetSpan() => new(start, length);

        public override MemoryHandle Pin(int elementIndex = 0) => new(start + elementIndex);

        public override void Unpin() { }

        protected override void Dispose(bool disposing) { }
    }
}
