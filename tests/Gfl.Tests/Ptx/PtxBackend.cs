using Gfl.Kernels.Backends;
using Gfl.Kernels.Catalog;

namespace Gfl.Tests;

/// <summary>A GPU made of an interpreter: it runs the PTX that a real one would be given.</summary>
/// <param name="tamper">Changes a kernel's PTX, given its name, to show that a fault is caught.</param>
/// <param name="freeBytes">The memory that it claims to have.</param>
internal sealed class PtxBackend(Func<string, string, string>? tamper = null, long freeBytes = 1L << 32) : GpuBackend
{
    private readonly Dictionary<Type, PtxProgram> programs = [];
    private readonly List<PtxMemory?> allocations = [null];
    private int launches;

    public override string Description => "PTX interpreter";

    public override long FreeBytes => freeBytes;

    /// <summary>Every launch by name, and every copy to or from the host.</summary>
    public List<string> Log { get; } = [];

    // Addresses beyond 32 bits show up any pointer that a kernel truncates.
    public override DeviceMemory Allocate(long bytes)
    {
        allocations.Add(new PtxMemory((long)allocations.Count << 32, bytes, this));
        return allocations[^1]!;
    }

    public void Free(PtxMemory memory) => allocations[(int)(memory.Address >> 32)] = null;

    public override void Launch<TKernel>(in TKernel kernel, int groups, int groupSize)
    {
        var name = KernelCatalog.NameOf(typeof(TKernel));
        if (!programs.TryGetValue(typeof(TKernel), out var program))
        {
            var ptx = CompiledKernels.PtxOf(typeof(TKernel));
            programs[typeof(TKernel)] = program = new(tamper?.Invoke(name, ptx) ?? ptx);
        }

        var parameters = CompiledKernels.Marshal(kernel);
        Assert.Equal(program.ParameterBytes, (parameters.Length + 7) & ~7);
        Assert.InRange(groups, 1, int.MaxValue);
        Assert.InRange(groupSize, 1, 1024);
        Log.Add(name);
        launches++;
        for (var group = 0; group < groups; group++)
        {
            new PtxGroup(program, parameters, GlobalAt, launches, group, groupSize).Run();
        }
    }

    protected override void Close() => Assert.All(allocations, Assert.Null);

    private PtxMemory GlobalAt(long address) =>
        allocations.ElementAtOrDefault((int)(address >> 32))
        ?? throw new PtxException($"out of bounds: no allocation at {address:X}");
}
