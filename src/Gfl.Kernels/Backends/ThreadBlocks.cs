using ILGPU;

namespace Gfl.Kernels.Backends;

/// <summary>A CPU thread.</summary>
internal readonly struct CpuBlock : IThreadBlock
{
    public static int ThreadIndex => 0;

    public static int Size => 1;

    public static int PartialSums => 16;

    public static void Barrier() { }
}

/// <summary>A group of CUDA threads.</summary>
internal readonly struct CudaBlock : IThreadBlock
{
    public static int ThreadIndex => Group.IdxX;

    public static int Size => GpuBackend.GroupSize;

    public static int PartialSums => GpuBackend.GroupSize;

    public static void Barrier() => Group.Barrier();
}
