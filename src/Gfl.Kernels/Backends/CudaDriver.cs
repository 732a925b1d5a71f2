using System.Runtime.InteropServices;

namespace Gfl.Kernels.Backends;

internal static class CudaDriver
{
    /// <summary>Looks for the driver without ILGPU, whose start-up a machine with no GPU should not pay for.</summary>
    public static bool IsInstalled()
    {
        if (OperatingSystem.IsWindows())
        {
            return CanLoad("nvcuda.dll");
        }

        return CanLoad("libcuda.so.1") || CanLoad("libcuda.so");
    }

    private static bool CanLoad(string library) => NativeLibrary.TryLoad(library, out _);
}
