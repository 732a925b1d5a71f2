using ILGPU;

namespace Gfl.Kernels.Lanes;

/// <summary>
/// A CUDA thread's cursor into its group's shared memory. Allocate once, at the start of a kernel and at a size that
/// folds to a constant: the oracle gives each call fresh memory.
/// </summary>
internal readonly unsafe struct Quads(ArrayView<Float4> view)
{
    private readonly ArrayView<Float4> view = view;

    /// <summary>
    /// The memory as single floats. Index this pointer and never advance it in a loop: ILGPU 1.5.3 would convert
    /// the advanced address to the shared space a second time.
    /// </summary>
    public float* Floats
    {
        get
        {
            fixed (Float4* start = &view[0])
            {
                return (float*)start;
            }
        }
    }

    public Float4 this[int quad]
    {
        get => view[quad];
        set => view[quad] = value;
    }

    public static Quads operator +(Quads cursor, int quads) => new(cursor.view.SubView(quads));

    public static Quads Allocate(int quads) => new(SharedMemory.Allocate<Float4>(quads));

    /// <summary>The memory that the launch asked for. See <see cref="Backends.GroupShape"/>.</summary>
    public static Quads OfLaunch() => new(SharedMemory.GetDynamic<Float4>());

    /// <summary>The group copies global memory here, to be read after a barrier.</summary>
    public void Fill(float* source, int quads)
    {
        for (int quad = Group.IdxX; quad < quads; quad += Backends.GpuBackend.GroupSize)
        {
            this[quad] = Float4.Load(source + (4 * quad));
        }
    }
}
