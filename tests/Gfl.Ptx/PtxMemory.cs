using Gfl.Kernels.Backends;

namespace Gfl.Ptx;

/// <summary>Who touches memory, and between which of their group's barriers and their warp's.</summary>
internal readonly record struct Accessor(int Launch, int Group, int Thread, int Phase, int WarpPhase)
{
    /// <summary>Whether nothing orders the two.</summary>
    public bool RacesWith(Accessor other)
    {
        bool shareWarp = Thread / PtxGroup.WarpSize == other.Thread / PtxGroup.WarpSize;
        bool areOrdered = Thread == other.Thread || Phase != other.Phase || (shareWarp && WarpPhase != other.WarpPhase);
        return Launch == other.Launch && (Group != other.Group || !areOrdered);
    }
}

/// <summary>
/// An allocation that starts as NaN, and refuses overruns and data races. Only the pages that are touched take memory.
/// </summary>
internal sealed unsafe class PtxMemory(long address, long bytes, PtxBackend? owner = null) : DeviceMemory
{
    private const int PageWords = 256;

    private readonly Page?[] pages = new Page?[((bytes / 4) + PageWords) / PageWords];
    private uint untouched = unchecked((uint)PtxProgram.Junk);

    public override long Address => address;

    public ref uint Word(long at, Accessor accessor, bool writes)
    {
        if (at < address || at + 4 > address + bytes)
        {
            throw new PtxException($"out of bounds: byte {at - address} of {bytes}");
        }

        long word = (at - address) / 4;
        ref Accesses seen = ref PageOf(word).History[word % PageWords];
        bool racesWithRead = accessor.RacesWith(seen.Reader) || accessor.RacesWith(seen.EarlierReader);
        if (accessor.RacesWith(seen.Writer) || (writes && racesWithRead))
        {
            throw new PtxException($"data race: {accessor} after {seen}");
        }

        seen =
            writes ? seen with { Writer = accessor }
            : accessor == seen.Reader ? seen
            : new Accesses(seen.Writer, accessor, seen.Reader);
        return ref WordAt(word);
    }

    public override void Write(long offset, void* host, long count)
    {
        owner?.Log.Add($"copy {count}");
        for (long word = 0; word < count / 4; word++)
        {
            WordAt((offset / 4) + word) = ((uint*)host)[word];
        }
    }

    public override void Read(long offset, void* host, long count)
    {
        owner?.Log.Add($"copy {count}");
        owner?.Reads += 1;
        for (long word = 0; word < count / 4; word++)
        {
            ((uint*)host)[word] = WordAt((offset / 4) + word);
        }
    }

    public override void Clear()
    {
        Array.Clear(pages);
        untouched = 0;
    }

    public override void Dispose() => owner?.Free(this);

    private ref uint WordAt(long word) => ref PageOf(word).Words[word % PageWords];

    private Page PageOf(long word) => pages[word / PageWords] ??= new Page(untouched);

    private record struct Accesses(Accessor Writer, Accessor Reader, Accessor EarlierReader);

    private sealed class Page(uint initial)
    {
        public uint[] Words { get; } = [.. Enumerable.Repeat(initial, PageWords)];

        public Accesses[] History => field ??= new Accesses[PageWords];
    }
}
