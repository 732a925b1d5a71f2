namespace Gfl.Kernels.Backends;

/// <summary>
/// Working memory for each <see cref="IThreadBlock"/> of a launch. No result may depend on what it held before.
/// </summary>
/// <param name="Values">[block][Length].</param>
/// <param name="Length">In floats.</param>
/// <param name="Blocks">How many there are.</param>
/// <param name="Cancelled">See <see cref="Arena.CancellationFlag"/>.</param>
internal readonly record struct BlockWorkspaces(View<float> Values, long Length, int Blocks, View<int> Cancelled)
{
    private const long MaxFloats = 1L << 27;

    /// <summary>For as many thread blocks as the device can keep busy, the problems need, and memory holds.</summary>
    public static BlockWorkspaces Allocate(Arena arena, int problems, long length) =>
        Allocate(arena, problems, length, out _);

    public static BlockWorkspaces Allocate(Arena arena, int problems, long length, out DeviceArray<float> values)
    {
        long floats = Math.Min(MaxFloats, arena.Backend.FreeBytes / 4 / sizeof(float));
        int blocks = (int)Math.Clamp(floats / length, 1, Math.Min(problems, arena.Backend.Blocks));
        values = arena.AllocateUnset<float>(blocks * length);
        return new BlockWorkspaces(values, length, blocks, arena.CancellationFlag());
    }

    public View<float> Of(int block) => Values + (block * Length);
}
