namespace Gfl.Kernels.Backends;

/// <summary>
/// Working memory for each task of an operation that runs whole problems on the host. No result may depend on what it
/// held before.
/// </summary>
/// <param name="Values">[task][Length].</param>
/// <param name="Length">In floats.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Cancelled">See <see cref="Arena.CancellationFlag"/>.</param>
internal readonly record struct TaskWorkspaces(View<float> Values, long Length, int Count, View<int> Cancelled)
{
    private const long MaxFloats = 1L << 27;

    /// <summary>For as many tasks as the threads can run at once, the problems need, and memory holds.</summary>
    public static TaskWorkspaces Allocate(Arena host, int problems, long length) =>
        Allocate(host, problems, length, out _);

    public static TaskWorkspaces Allocate(Arena host, int problems, long length, out DeviceArray<float> values)
    {
        long floats = Math.Min(MaxFloats, host.Backend.FreeBytes / 4 / sizeof(float));
        int count = (int)Math.Clamp(floats / length, 1, Math.Min(problems, host.Backend.Host.FreeThreads));
        values = host.AllocateUnset<float>(count * length);
        return new TaskWorkspaces(values, length, count, host.CancellationFlag());
    }

    public View<float> Of(int task) => Values + (task * Length);
}
