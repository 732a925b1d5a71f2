namespace Gfl.Kernels.Backends;

/// <summary>
/// Working memory for each <see cref="ICrew"/> of a launch. No result may depend on what it held before.
/// </summary>
internal readonly record struct CrewSpaces(View<float> Values, long Length, int Crews)
{
    private const long MostFloats = 1L << 27;

    /// <summary>For as many crews as the device can keep busy, the problems need, and memory holds.</summary>
    public static CrewSpaces Allocate(Arena arena, int problems, long length) =>
        Allocate(arena, problems, length, out _);

    public static CrewSpaces Allocate(Arena arena, int problems, long length, out DeviceArray<float> values)
    {
        long floats = Math.Min(MostFloats, arena.Backend.FreeBytes / 4 / sizeof(float));
        int crews = (int)Math.Clamp(floats / length, 1, Math.Min(problems, arena.Backend.Crews));
        values = arena.AllocateUnset<float>(crews * length);
        return new CrewSpaces(values, length, crews);
    }

    public View<float> Of(int crew) => Values + (crew * Length);
}
