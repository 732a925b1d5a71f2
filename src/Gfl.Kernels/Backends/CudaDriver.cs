using System.Runtime.InteropServices;

namespace Gfl.Kernels.Backends;

internal static class CudaDriver
{
    /// <summary>Looks for the driver without ILGPU, whose start-up a machine with no GPU should not pay for.</summary>
    public static bool IsInstalled() =>
        OperatingSystem.IsWindows()
            ? NativeLibrary.TryLoad("nvcuda.dll", out _)
            : NativeLibrary.TryLoad("libcuda.so.1", out _) || NativeLibrary.TryLoad("libcuda.so", out _);
}
