using ILGPU;

namespace Gfl.Kernels.Backends;

/// <summary>A CPU thread.</summary>
internal readonly struct Solo : ICrew
{
    public static int Member => 0;

    public static int Size => 1;

    public static int Strands => 16;

    public static void Meet() { }
}

/// <summary>A group of CUDA threads.</summary>
internal readonly struct ThreadGroup : ICrew
{
    public static int Member => Group.IdxX;

    public static int Size => GpuBackend.GroupSize;

    public static int Strands => GpuBackend.GroupSize;

    public static void Meet() => Group.Barrier();
}
