namespace Gfl.Kernels.Linear;

/// <summary>The broadcast side of a product: entry (row, k) is at Start[row RowPitch + k DepthPitch].</summary>
internal readonly unsafe struct Strided(float* start, nint rowPitch, nint depthPitch)
{
    public readonly float* Start = start;
    public readonly nint RowPitch = rowPitch;
    public readonly nint DepthPitch = depthPitch;

    public static Strided RowMajor(float* start, int pitch) => new(start, pitch, 1);

    public static Strided Transposed(float* start, int pitch) => new(start, 1, pitch);

    /// <summary>Without the rows before this one.</summary>
    [MethodImpl(AggressiveInlining)]
    public Strided From(nint row) => new(Start + (row * RowPitch), RowPitch, DepthPitch);
}
