namespace Gfl.Kernels.Backends;

/// <summary>
/// Small results of several launches, side by side in one array, so that the host waits once for all.
/// </summary>
internal sealed class Readout
{
    private readonly int[] lengths;
    private readonly DeviceArray<float> values;

    /// <param name="arena">Holds the array, which starts as zeros.</param>
    /// <param name="lengths">Of each part, a multiple of 4.</param>
    public Readout(Arena arena, params int[] lengths)
    {
        this.lengths = lengths;
        values = arena.Allocate<float>(StartOf(lengths.Length));
    }

    public View<float> this[int part] => values.View + StartOf(part);

    public void Write(int part, ReadOnlySpan<float> initial) => values.Write(initial, StartOf(part));

    /// <summary>[part][entry].</summary>
    public float[][] Read()
    {
        float[] all = values.ToArray();
        float[][] parts = new float[lengths.Length][];
        for (int part = 0; part < parts.Length; part++)
        {
            parts[part] = all[StartOf(part)..StartOf(part + 1)];
        }
        return parts;
    }

    private int StartOf(int part) => lengths[..part].Sum();
}
