namespace Gfl.Kernels.Lanes;

/// <summary>
/// A vector held in one CUDA thread's registers. ILGPU never unrolls a loop, and an indexed array would land in
/// local memory, so the vector is a tree of named fields: <see cref="Float4"/>, then <see cref="Twice{T}"/> of it.
/// </summary>
internal interface IRegisters<T>
    where T : unmanaged, IRegisters<T>
{
    static abstract int Count { get; }

    Float4 First { get; }

    static abstract T Read(Quads source);

    void Write(Quads target);

    /// <summary>
    /// Drops <see cref="First"/> and appends <paramref name="last"/>, which lets a rolled loop visit every element.
    /// </summary>
    T Push(Float4 last);

    /// <summary>this + scale row.</summary>
    T AddScaled(float scale, Quads row);

    /// <summary>Adds the products with <paramref name="row"/> to four running sums.</summary>
    Float4 Dot(Quads row, Float4 sums);

    /// <summary>
    /// Applies ReLU, and sets bit <paramref name="offset"/> + j of the mask for each element j that stays positive.
    /// </summary>
    T Relu(ref ActiveMask mask, int offset);

    /// <summary>Zeroes each element j whose bit <paramref name="offset"/> + j is clear.</summary>
    T Keep(ActiveMask mask, int offset);
}
