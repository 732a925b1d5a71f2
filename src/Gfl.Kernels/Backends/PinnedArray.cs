using System.Runtime.InteropServices;

namespace Gfl.Kernels.Backends;

/// <summary>An array of the host, held still so that the CPU's operations can work on it in place.</summary>
internal readonly unsafe struct PinnedArray<T>(T[] values) : IDisposable
    where T : unmanaged
{
    private readonly PinnedGCHandle<T[]> handle = new(values);

    public static implicit operator View<T>(PinnedArray<T> array) => new((long)array.handle.GetAddressOfArrayData());

    public void Dispose() => handle.Dispose();
}
