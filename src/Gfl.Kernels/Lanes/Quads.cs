using ILGPU;

namespace Gfl.Kernels.Lanes;

/// <summary>
/// A CUDA thread's cursor into shared or global memory. The shared side is an <c>ArrayView</c>, the only form that
/// ILGPU reads with 128-bit loads. Which side it is, and the size of a shared allocation, must fold to constants.
/// </summary>
internal readonly unsafe struct Quads
{
    private readonly ArrayView<Float4> shared;
    private readonly View<float> global;
    private readonly int offset;
    private readonly bool isShared;

    private Quads(ArrayView<Float4> shared, View<float> global, int offset, bool isShared)
    {
        this.shared = shared;
        this.global = global;
        this.offset = offset;
        this.isShared = isShared;
    }

    /// <summary>
    /// Shared memory as single floats. Index this pointer and never advance it in a loop: ILGPU 1.5.3 would convert
    /// the advanced address to the shared space a second time.
    /// </summary>
    public float* SharedFloats
    {
        get
        {
            fixed (Float4* start = &shared[offset])
            {
                return (float*)start;
            }
        }
    }

    public Float4 this[int quad]
    {
        get => isShared ? shared[offset + quad] : Float4.Load(global + (4 * (offset + quad)));
        set
        {
            if (isShared)
            {
                shared[offset + quad] = value;
            }
            else
            {
                value.Store(global + (4 * (offset + quad)));
            }
        }
    }

    public static Quads operator +(Quads cursor, int quads) =>
        new Quads(cursor.shared, cursor.global, cursor.offset + quads, cursor.isShared);

    public static Quads Global(View<float> start) => new(shared: default, start, offset: 0, isShared: false);

    public static Quads Shared(int floats) =>
        new Quads(SharedMemory.Allocate<Float4>(floats / 4), global: default, offset: 0, isShared: true);

    /// <summary>The group's copy of global data, to be read after a barrier.</summary>
    public static Quads Stage(View<float> source, int floats)
    {
        Quads copy = Shared(floats);
        for (int quad = Group.IdxX; quad < floats / 4; quad += Group.DimX)
        {
            copy[quad] = Global(source)[quad];
        }

        return copy;
    }

    public static Quads StageIf(bool fits, View<float> source, int floats) =>
        fits ? Stage(source, floats) : Global(source);
}
