using Gfl.Kernels.Backends;
using Gfl.Kernels.Catalog;

namespace Gfl.Ptx;

/// <summary>A GPU made of an interpreter: it runs the PTX that a real one would be given.</summary>
/// <param name="tamper">Changes a kernel's PTX, given its name, to show that a fault is caught.</param>
/// <param name="freeBytes">The memory that it claims to have.</param>
internal sealed class PtxBackend(Func<string, string, string>? tamper = null, long freeBytes = 1L << 32) : GpuBackend
{
    private readonly List<PtxMemory?> allocations = [null];
    private int launches;

    public override string Description => "PTX interpreter";

    public override long FreeBytes => freeBytes;

    /// <summary>Whether to see how well accesses are coalesced, which takes time.</summary>
    public bool WatchesRequests { get; init; }

    /// <summary>Every launch by name, and every copy to or from the host.</summary>
    public List<string> Log { get; } = [];

    /// <summary>By the kernels' names.</summary>
    public Dictionary<string, PtxProfile> Profiles { get; } = [];

    // Addresses beyond 32 bits show up any pointer that a kernel truncates.
    public override DeviceMemory Allocate(long bytes)
    {
        allocations.Add(new PtxMemory((long)allocations.Count << 32, bytes, this));
        return allocations[^1]!;
    }

    public void Free(PtxMemory memory) => allocations[(int)(memory.Address >> 32)] = null;

    public override void Launch<TKernel>(in TKernel kernel, int groups)
    {
        string name = KernelCatalog.NameOf(typeof(TKernel));
        if (!Profiles.TryGetValue(name, out PtxProfile? profile))
        {
            string ptx = CompiledKernels.PtxOf(typeof(TKernel));
            profile = new PtxProfile(new PtxProgram(tamper?.Invoke(name, ptx) ?? ptx), WatchesRequests);
            Profiles[name] = profile;
        }

        byte[] parameters = CompiledKernels.Marshal(kernel);
        if (groups < 1 || profile.Program.ParameterBytes != ((parameters.Length + 7) & ~7))
        {
            throw new PtxException($"{name} is launched with {groups} groups and {parameters.Length} bytes");
        }

        Log.Add(name);
        var launch = new PtxLaunch(profile.Program, parameters, GlobalAt, ++launches, GroupSize, profile);
        for (int group = 0; group < groups; group++)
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
        long index = address >> 32;
        PtxMemory? memory = index >= 0 && index < allocations.Count ? allocations[(int)index] : null;
        return memory ?? throw new PtxException($"out of bounds: no allocation at {address:X}");
    }
}
