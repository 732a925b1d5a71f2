using System.Runtime.InteropServices;
using Gfl.Kernels.Backends;

namespace Gfl.Ptx;

/// <summary>Who touches memory, and between which of their group's barriers.</summary>
internal readonly record struct Accessor(int Launch, int Group, int Thread, int Phase)
{
    /// <summary>Whether nothing orders the two.</summary>
    public bool RacesWith(Accessor other) =>
        Launch == other.Launch && (Group != other.Group || (Thread != other.Thread && Phase == other.Phase));
}

/// <summary>An allocation that starts as NaN, and refuses overruns and data races.</summary>
internal sealed unsafe class PtxMemory(long address, long bytes, PtxBackend? owner = null) : DeviceMemory
{
    private readonly uint[] words = [.. Enumerable.Repeat(0x7FC0DEADu, (int)((bytes + 3) / 4))];
    private readonly (Accessor Writer, Accessor Reader, Accessor EarlierReader)[] history = new (
        Accessor,
        Accessor,
        Accessor
    )[(bytes + 3) / 4];

    public override long Address => address;

    public ref uint Word(long at, Accessor accessor, bool writes)
    {
        if (at < address || at + 4 > address + bytes)
        {
            throw new PtxException($"out of bounds: byte {at - address} of {bytes}");
        }

        ref var seen = ref history[(at - address) / 4];
        if (
            accessor.RacesWith(seen.Writer)
            || (writes && (accessor.RacesWith(seen.Reader) || accessor.RacesWith(seen.EarlierReader)))
        )
        {
            throw new PtxException($"data race: {accessor} after {seen}");
        }

        seen =
            writes ? seen with { Writer = accessor }
            : accessor == seen.Reader ? seen
            : (seen.Writer, accessor, seen.Reader);
        return ref words[(at - address) / 4];
    }

    public override void Write(long offset, void* host, long count) =>
        new Span<byte>(host, (int)count).CopyTo(Transfer(offset, count));

    public override void Read(long offset, void* host, long count) =>
        Transfer(offset, count).CopyTo(new Span<byte>(host, (int)count));

    public override void Clear() => Array.Clear(words);

    public override void Dispose() => owner?.Free(this);

    private Span<byte> Transfer(long offset, long count)
    {
        owner?.Log.Add($"copy {count}");
        return MemoryMarshal.AsBytes(words.AsSpan()).Slice((int)offset, (int)count);
    }
}
