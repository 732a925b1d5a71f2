using ILGPU;

namespace Gfl.Kernels.Backends;

/// <summary>Where a thread stands in its launch.</summary>
internal static class GpuThread
{
    public static long GlobalIndex => ((long)Grid.IdxX * Group.DimX) + Group.IdxX;
}
