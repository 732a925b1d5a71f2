namespace Gfl.Admm;

/// <summary>Where a fit runs.</summary>
public enum Device
{
    /// <summary><see cref="Cuda"/> if a GPU works, otherwise <see cref="Cpu"/>.</summary>
    Auto,

    /// <summary>An NVIDIA GPU.</summary>
    Cuda,

    /// <summary>Threaded SIMD code.</summary>
    Cpu,

    /// <summary>The CUDA kernels on ILGPU's CPU accelerator. Very slow, and meant for tests.</summary>
    Oracle,
}
