namespace Gfl.Kernels.Lanes;

/// <summary>Two register vectors end to end. Nesting it unrolls every operation at compile time.</summary>
internal readonly struct Twice<T>(T front, T back) : IRegisters<Twice<T>>
    where T : unmanaged, IRegisters<T>
{
    public static int Count => 2 * T.Count;

    public Float4 First => front.First;

    private static int BackQuad => T.Count / 4;

    public static Twice<T> Read(Quads source) => new(T.Read(source), T.Read(source + BackQuad));

    public void Write(Quads target)
    {
        front.Write(target);
        back.Write(target + BackQuad);
    }

    public Twice<T> Push(Float4 last) => new(front.Push(back.First), back.Push(last));

    public Twice<T> AddScaled(float scale, Quads row) =>
        new Twice<T>(front.AddScaled(scale, row), back.AddScaled(scale, row + BackQuad));

    public Float4 Dot(Quads row, Float4 sums) => back.Dot(row + BackQuad, front.Dot(row, sums));

    public Twice<T> Relu(ref ActiveMask mask, int offset) =>
        new Twice<T>(front.Relu(ref mask, offset), back.Relu(ref mask, offset + T.Count));

    public Twice<T> Keep(ActiveMask mask, int offset) =>
        new Twice<T>(front.Keep(mask, offset), back.Keep(mask, offset + T.Count));
}
