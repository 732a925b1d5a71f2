namespace Gfl.Kernels.Lanes;

/// <summary>Exactly four floats, for sums across a row.</summary>
internal interface IQuad<T> : IArithmetic<T>
    where T : unmanaged, IQuad<T>
{
    float Sum { get; }

    static abstract T Of(float x, float y, float z, float w);
}
