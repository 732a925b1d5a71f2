using System.Collections.Concurrent;
using System.Text;

namespace Gfl.C;

/// <summary>Copies for C to read, which stay where they are until they are freed together.</summary>
internal sealed unsafe class OwnedMemory : IDisposable
{
    private readonly ConcurrentStack<nint> blocks = new();

    public nint Copy(string text) => Copy<byte>(Encoding.UTF8.GetBytes($"{text}\0"));

    public nint Copy<T>(params ReadOnlySpan<T> values)
        where T : unmanaged
    {
        void* block = NativeMemory.Alloc((nuint)values.Length, (nuint)sizeof(T));
        blocks.Push((nint)block);
        values.CopyTo(new Span<T>(block, values.Length));
        return (nint)block;
    }

    public void Dispose()
    {
        while (blocks.TryPop(out nint block))
        {
            NativeMemory.Free((void*)block);
        }
    }
}
