using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using ILGPU.Runtime.Cuda;

namespace Gfl.Kernels.Backends;

/// <summary>
/// Finds NVIDIA's driver and its GPUs, or says what is amiss. ILGPU reports every such fault as no GPU.
/// </summary>
internal static unsafe class CudaDriver
{
    public const string Absent = "no NVIDIA driver is installed";

    /// <summary>Loaded once, and without ILGPU, whose start-up a machine with no GPU should not pay for.</summary>
    private static readonly Lazy<nint> Library = new(Load);

    public static bool IsInstalled() => Library.Value != 0;

    /// <summary>Those that the kernels can be compiled for: at least one.</summary>
    /// <exception cref="NotSupportedException">With the reason that there is none.</exception>
    public static CudaDevice[] UsableDevices()
    {
        Start();
        if (!CudaAPI.CurrentAPI.IsSupported)
        {
            throw new NotSupportedException(
                "the driver works, but another libcuda.so comes first on the library path. "
                    + "It may be the CUDA toolkit's stub"
            );
        }

        // The usual way, Context.Builder.Cuda, sets an import resolver under WSL, which a process can do only once.
        CudaDevice[] devices = [.. CudaDevice.GetDevices(_ => true).Cast<CudaDevice>()];
        CudaDevice[] usable = Array.FindAll(devices, device => device.InstructionSet is not null);
        if (usable.Length > 0)
        {
            return usable;
        }

        throw new NotSupportedException(
            devices is [CudaDevice first, ..]
                ? $"the NVIDIA driver, for CUDA {first.DriverVersion}, is too old for the {first.Name}"
                : "the NVIDIA driver reports no GPU that ILGPU supports"
        );
    }

    /// <summary>The most shared memory that a group can have, if its kernel is allowed to.</summary>
    public static int MaxSharedBytes(CudaAccelerator gpu)
    {
        const int MaxSharedMemoryPerBlockOptIn = 97;
        var getDevice = (delegate* unmanaged<int*, int, int>)Export("cuDeviceGet");
        var getAttribute = (delegate* unmanaged<int*, int, int, int>)Export("cuDeviceGetAttribute");
        int device = 0;
        int bytes = 0;
        bool isKnown =
            getDevice(&device, gpu.DeviceId) == 0 && getAttribute(&bytes, MaxSharedMemoryPerBlockOptIn, device) == 0;
        return Math.Max(gpu.MaxSharedMemoryPerGroup, isKnown ? bytes : 0);
    }

    /// <summary>Beyond 48 KB a kernel must ask, which ILGPU has no call for.</summary>
    public static void AllowAllSharedMemory(CudaAccelerator gpu, CudaKernel kernel)
    {
        const int MaxDynamicSharedSizeBytes = 8;
        var setAttribute = (delegate* unmanaged<nint, int, int, CudaError>)Export("cuFuncSetAttribute");
        CudaException.ThrowIfFailed(setAttribute(kernel.FunctionPtr, MaxDynamicSharedSizeBytes, MaxSharedBytes(gpu)));
    }

    private static nint Export(string function) => NativeLibrary.GetExport(Library.Value, function);

    private static void Start()
    {
        var init = (delegate* unmanaged<uint, int>)Export("cuInit");
        int status = init(0);
        string? fault = status switch
        {
            0 => null,
            34 => "the libcuda on the library path is the CUDA toolkit's stub, not a driver",
            100 =>
                "the NVIDIA driver sees no GPU. Check CUDA_VISIBLE_DEVICES, and in a container that one is passed in",
            803 or 804 => "libcuda and the NVIDIA kernel module are of different versions. "
                + "Restart the machine after an update, or give a container the host's libcuda",
            _ => "the NVIDIA driver does not start",
        };
        if (fault is not null)
        {
            throw new NotSupportedException($"{fault} (CUDA error {status})");
        }
    }

    private static nint Load()
    {
        string[] names = OperatingSystem.IsWindows()
            ? ["nvcuda.dll"]
            : ["libcuda.so.1", "libcuda.so", "/usr/lib/wsl/lib/libcuda.so.1"];
        foreach (string name in names)
        {
            if (NativeLibrary.TryLoad(name, out nint library))
            {
                OfferToIlgpu(library);
                return library;
            }
        }

        return 0;
    }

    /// <summary>
    /// ILGPU asks only for libcuda.so, which containers often lack. This event is the runtime's last resort, so it
    /// takes nothing from a host that resolves the library itself.
    /// </summary>
    [MethodImpl(NoInlining)]
    private static void OfferToIlgpu(nint library)
    {
        Assembly ilgpu = typeof(CudaAPI).Assembly;
        AssemblyLoadContext.GetLoadContext(ilgpu)!.ResolvingUnmanagedDll += (asker, name) =>
            asker == ilgpu && name == CudaAPI.LibNameLinux ? library : 0;
    }
}
