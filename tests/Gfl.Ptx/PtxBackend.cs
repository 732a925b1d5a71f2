using Gfl.Kernels.Backends;
using Gfl.Kernels.Catalog;

namespace Gfl.Ptx;

/// <summary>A GPU made of an interpreter: it runs the PTX that a real one would be given.</summary>
/// <param name="tamper">Changes a kernel's PTX, given its name, to show that a fault is caught.</param>
/// <param name="freeBytes">The memory that it claims to have.</param>
internal sealed class PtxBackend(Func<string, string, string>? tamper = null, long freeBytes = 1L << 32) : GpuBackend
{
    private const int AddressBits = 40;

    private readonly List<PtxMemory?> allocations = [null];
    private int launches;

    public override string Description => "PTX interpreter";

    public override long FreeBytes => freeBytes;

    /// <summary>Small by default, since every thread takes time.</summary>
    public GroupShape Largest { get; init; } = new(GroupSize, SharedQuads: 64 * 1024 / GroupShape.BytesPerQuad);

    public override GroupShape LargestGroup => Largest;

    /// <summary>Whether to see how well accesses are coalesced, which takes time.</summary>
    public bool WatchesRequests { get; init; }

    /// <summary>
    /// For work that is too large to interpret. A launch runs only if it is its kernel's largest yet, and then only its
    /// first group, so the results mean nothing.
    /// </summary>
    public bool OnlySamples { get; init; }

    /// <summary>Copies to the host, each of which waits for the device.</summary>
    public int Reads { get; set; }

    /// <summary>Of the launches that ran, going by their first groups.</summary>
    public List<LaunchWork> Work { get; } = [];

    /// <summary>Every launch by name, every copy to or from the host, and every wait.</summary>
    public List<string> Log { get; } = [];

    /// <summary>By the kernels' names.</summary>
    public Dictionary<string, PtxProfile> Profiles { get; } = [];

    // Addresses beyond 32 bits show up any pointer that a kernel truncates.
    public override DeviceMemory Allocate(long bytes)
    {
        allocations.Add(new PtxMemory((long)allocations.Count << AddressBits, bytes, this));
        return allocations[^1]!;
    }

    public override void Synchronize() => Log.Add("wait");

    public void Free(PtxMemory memory) => allocations[(int)(memory.Address >> AddressBits)] = null;

    protected override void Start<TKernel>(in GroupRange<TKernel> range, int groups, GroupShape shape)
    {
        string name = KernelCatalog.NameOf(typeof(TKernel));
        if (!Profiles.TryGetValue(name, out PtxProfile? profile))
        {
            string ptx = CompiledKernels.PtxOf(typeof(TKernel));
            profile = new PtxProfile(new PtxProgram(tamper?.Invoke(name, ptx) ?? ptx), WatchesRequests);
            Profiles[name] = profile;
        }

        byte[] parameters = CompiledKernels.Marshal(range);
        if (groups < 1 || profile.Program.ParameterBytes != ((parameters.Length + 7) & ~7))
        {
            throw new PtxException($"{name} is launched with {groups} groups and {parameters.Length} bytes");
        }

        Log.Add(name);
        var launch = new PtxLaunch(profile.Program, parameters, GlobalAt, ++launches, shape, profile);
        if (OnlySamples && Work.Exists(earlier => earlier.Kernel == name && earlier.Groups >= groups))
        {
            return;
        }

        long[] executed = new PtxGroup(launch, group: 0).Run();
        Work.Add(new LaunchWork(name, groups, executed.Max(), groups * executed.Sum()));
        for (int group = 1; group < groups && !OnlySamples; group++)
        {
            new PtxGroup(launch, group).Run();
        }
    }

    protected override void Close()
    {
        if (allocations.Exists(memory => memory is not null))
        {
            throw new PtxException("memory was not freed");
        }
    }

    private PtxMemory GlobalAt(long address)
    {
        long index = address >> AddressBits;
        PtxMemory? memory = index >= 0 && index < allocations.Count ? allocations[(int)index] : null;
        return memory ?? throw new PtxException($"out of bounds: no allocation at {address:X}");
    }
}

/// <summary>The instructions of PTX that a launch executes, in its longest thread and in all.</summary>
internal sealed record LaunchWork(string Kernel, int Groups, long OfLongestThread, long Total);
