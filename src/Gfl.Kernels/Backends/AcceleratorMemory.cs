using ILGPU;
using ILGPU.Runtime;

namespace Gfl.Kernels.Backends;

/// <summary>A buffer of an ILGPU accelerator.</summary>
internal sealed unsafe class AcceleratorMemory(MemoryBuffer1D<byte, Stride1D.Dense> buffer, UploadQueue uploads)
    : DeviceMemory
{
    public override long Address => buffer.NativePtr;

    public override void Write(long offset, void* host, long bytes)
    {
        if (bytes > 0)
        {
            uploads.Send(buffer.View.BaseView.SubView(offset, bytes), (byte*)host);
        }
    }

    public override void Read(long offset, void* host, long bytes)
    {
        if (bytes > 0)
        {
            buffer.View.BaseView.SubView(offset, bytes).CopyToCPU(ref *(byte*)host, bytes);
        }
    }

    public override void Clear() => buffer.MemSetToZero();

    public override void Dispose() => DeviceFaults.IgnoreIn(buffer.Dispose);
}
