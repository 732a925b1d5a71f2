using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Backends;

/// <summary>A fused operation: its arguments, its SIMD code and its ILGPU kernel.</summary>
internal unsafe interface IOperation
{
    /// <summary>Independent pieces of work for the CPU. No result may depend on which thread runs which.</summary>
    int Tasks { get; }

    /// <summary>The CPU uses its widest vector whose lane count divides this. At least 4 must.</summary>
    int LaneMultiple { get; }

    /// <summary>Runs one task, with <see cref="WorkerTeam.ScratchFloats"/> floats of its own.</summary>
    void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>;

    void Launch(GpuBackend gpu);
}

/// <summary>The arguments and the body of an ILGPU kernel.</summary>
internal interface IKernel
{
    void RunThread();
}
