namespace Gfl.Admm;

/// <summary>Where a fit runs.</summary>
public enum Device
{
    /// <summary>For each job, whichever of <see cref="Cuda"/> and <see cref="Cpu"/> should finish first.</summary>
    Auto,

    /// <summary>An NVIDIA GPU.</summary>
    Cuda,

    /// <summary>Threaded SIMD code.</summary>
    Cpu,

    /// <summary>The CUDA kernels on ILGPU's CPU accelerator. Very slow, and meant for tests.</summary>
    Oracle,
}
