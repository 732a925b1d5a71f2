using Gfl.Kernels.Backends;

namespace Gfl.Ptx;

/// <summary>The limits of a multiprocessor, from NVIDIA's table of compute capabilities.</summary>
/// <param name="Capability">Such as 80 for sm_80.</param>
/// <param name="MaxWarps">That it holds at once.</param>
/// <param name="MaxGroups">Likewise.</param>
/// <param name="SharedBytes">Of all its groups.</param>
/// <param name="ReservedBytes">Of those, for each group.</param>
internal sealed record GpuModel(int Capability, int MaxWarps, int MaxGroups, int SharedBytes, int ReservedBytes)
{
    /// <summary>The oldest that the assembler knows.</summary>
    public static readonly GpuModel Turing = new(75, 32, 16, 64 << 10, 0);
    public static readonly GpuModel A100 = new(80, 64, 32, 164 << 10, 1024);
    public static readonly GpuModel Ada = new(89, 48, 24, 100 << 10, 1024);
    public static readonly GpuModel Blackwell = new(120, 48, 24, 100 << 10, 1024);

    private const int Schedulers = 4;
    private const int RegistersOfScheduler = 16384;
    private const int RegisterMultiple = 8;
    private const int SharedMultiple = 128;

    public GroupShape LargestGroup => new(Threads: 1024, (SharedBytes - ReservedBytes) / GroupShape.BytesPerQuad);

    /// <summary>The warps of a kernel that it runs at once.</summary>
    public int Occupancy(AssembledKernel kernel, GroupShape group)
    {
        int warpsOfGroup = group.Threads / GpuBackend.WarpSize;
        int registersOfWarp = GpuBackend.WarpSize * Kernels.Sizes.RoundUp(kernel.Registers, RegisterMultiple);
        int warps = Math.Min(MaxWarps, Schedulers * (RegistersOfScheduler / registersOfWarp));
        int bytesOfGroup = Kernels.Sizes.RoundUp(
            kernel.SharedBytes + group.SharedBytes + ReservedBytes,
            SharedMultiple
        );
        int byMemory = SharedBytes / Math.Max(1, bytesOfGroup);
        return warpsOfGroup * Math.Min(MaxGroups, Math.Min(warps / warpsOfGroup, byMemory));
    }

    /// <summary>That a kernel is launched with here.</summary>
    public GroupShape GroupOf(Type kernel) =>
        Kernels.Catalog.KernelCatalog.LayoutOf(kernel)?.GroupWithin(LargestGroup)
        ?? new GroupShape(GpuBackend.GroupSize, SharedQuads: 0);
}
