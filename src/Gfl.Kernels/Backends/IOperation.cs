using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Backends;

/// <summary>A fused operation: its arguments, its SIMD code and its ILGPU kernel.</summary>
internal interface IOperation : IHostOperation
{
    void Launch(GpuBackend gpu);
}

/// <summary>
/// The arguments and the SIMD code of an operation. One with no more than these is for the host alone.
/// </summary>
internal unsafe interface IHostOperation
{
    /// <summary>Independent pieces of work for the CPU. No result may depend on which thread runs which.</summary>
    int Tasks { get; }

    /// <summary>The CPU uses its widest vector whose lane count divides this. At least 4 must.</summary>
    int LaneMultiple { get; }

    /// <summary>Runs one task, with <see cref="WorkerTeam.ScratchFloats"/> floats of its own.</summary>
    void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>;
}

/// <summary>The arguments and the body of an ILGPU kernel.</summary>
internal interface IKernel
{
    /// <param name="group">Its number among all the groups, which may take several launches.</param>
    void RunThread(int group);
}

/// <summary>A kernel whose launch gives it a <see cref="GroupShape"/>, and all of its shared memory.</summary>
internal interface ILargeGroupKernel : IKernel
{
    /// <summary>So the assembler keeps a thread to the 128 registers with which these fill a multiprocessor.</summary>
    const int MaxThreads = 16 * GpuBackend.WarpSize;
}
