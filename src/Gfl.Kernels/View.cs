namespace Gfl.Kernels;

/// <summary>
/// An address in a back end's memory. It is a plain number, so one operation struct serves as the argument of both
/// the SIMD code and the ILGPU kernel. Only kernels may dereference it.
/// </summary>
internal readonly unsafe struct View<T>(long address)
    where T : unmanaged
{
    public readonly long Address = address;

    public T* Pointer => (T*)Address;

    public ref T this[long index] => ref Pointer[index];

    public static implicit operator T*(View<T> view) => view.Pointer;

    public static View<T> operator +(View<T> view, long count) => new(view.Address + (count * sizeof(T)));

    /// <summary>The start of a row. The product is 64-bit, so tables may pass 2^31 elements.</summary>
    public View<T> Row(long row, int pitch) => this + (row * pitch);

    /// <summary><see cref="Row"/> as a pointer.</summary>
    public T* At(long row, int pitch) => Pointer + (row * pitch);
}
