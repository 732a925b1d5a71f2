using System.Runtime.InteropServices;
using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;

namespace Gfl.Kernels.Backends;

/// <summary>
/// Page-locked memory through which uploads join the accelerator's queue, so that the host need not wait for them.
/// Where the system refuses to lock it, as a container or WSL may, every upload is a plain copy.
/// </summary>
internal sealed unsafe class UploadQueue : IDisposable
{
    public const int Capacity = 8 << 20;

    private const int PageBytes = 4096;

    private readonly Accelerator accelerator;
    private readonly byte* staging;
    private readonly PageLockScope<byte>? pageLock;
    private long used;

    public UploadQueue(Accelerator accelerator)
    {
        this.accelerator = accelerator;
        staging = (byte*)NativeMemory.AlignedAlloc(Capacity, PageBytes);
        try
        {
            pageLock = accelerator.CreatePageLockFromPinned<byte>((nint)staging, Capacity);
        }
        catch (CudaException)
        {
            // The refusal leaves the context sound.
        }
    }

    /// <summary>The source may change as soon as this returns. It waits only when the staging memory is full.</summary>
    public void Send(ArrayView<byte> target, byte* source)
    {
        if (pageLock is null || target.Length > Capacity)
        {
            target.CopyFromCPU(ref *source, target.Length);
            return;
        }

        if (used + target.Length > Capacity)
        {
            accelerator.Synchronize();
            used = 0;
        }
        NativeMemory.Copy(source, staging + used, (nuint)target.Length);
        target.CopyFromCPUUnsafeAsync(ref staging[used], target.Length);
        used += target.Length;
    }

    public void Dispose()
    {
        DeviceFaults.IgnoreIn(accelerator.Synchronize);
        DeviceFaults.IgnoreIn(() => pageLock?.Dispose());
        NativeMemory.AlignedFree(staging);
    }
}
