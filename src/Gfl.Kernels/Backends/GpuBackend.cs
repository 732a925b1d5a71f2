using ILGPU;

namespace Gfl.Kernels.Backends;

/// <summary>A back end that runs each operation's ILGPU kernel, in launches of bounded work.</summary>
internal abstract class GpuBackend : Backend
{
    public const int WarpSize = 32;

    /// <summary>Of all kernels but the decoder's. Two warps are within every device's limits.</summary>
    public const int GroupSize = 2 * WarpSize;

    /// <summary>Twice what a large GPU runs at once.</summary>
    private const int ThreadsOfFullLaunch = 1 << 17;

    private long queuedWork;

    public override int PartialSums => 1024;

    public abstract GroupShape LargestGroup { get; }

    /// <summary>
    /// The instructions, summed over threads, after which the host waits and looks for a cancellation. A slow GPU needs
    /// a fifth of a second for them, and Windows resets one that is busy for two.
    /// </summary>
    public long MaxWorkAtOnce { get; init; } = 1L << 36;

    /// <summary>A kernel whose threads go through many steps or tiles takes this much of them in a launch.</summary>
    public long MaxWorkOfThread => MaxWorkAtOnce / ThreadsOfFullLaunch;

    /// <summary>The entry point of every kernel.</summary>
    public static void Entry<TKernel>(GroupRange<TKernel> range)
        where TKernel : unmanaged, IKernel => range.Kernel.RunThread(range.First + Grid.IdxX);

    public sealed override void Run<TOperation>(in TOperation operation) => operation.Launch(this);

    /// <summary>Launches at least so many threads.</summary>
    public void LaunchOver<TKernel>(in TKernel kernel, long threads, long workOfThread)
        where TKernel : unmanaged, IKernel => Launch(kernel, Sizes.CeilingDivide(threads, GroupSize), workOfThread);

    /// <summary>Launches so many groups, some at a time if they are too much work. That changes no result.</summary>
    /// <param name="kernel">With its arguments.</param>
    /// <param name="groups">May be none.</param>
    /// <param name="workOfThread">Roughly the instructions of an average thread.</param>
    /// <param name="shape">Null for <see cref="GroupSize"/> threads.</param>
    public void Launch<TKernel>(in TKernel kernel, int groups, long workOfThread, GroupShape? shape = null)
        where TKernel : unmanaged, IKernel
    {
        GroupShape used = shape ?? new GroupShape(GroupSize, SharedQuads: 0);
        long workOfGroup = used.Threads * Math.Max(1, workOfThread);
        long groupsAtOnce = Math.Max(1, MaxWorkAtOnce / workOfGroup);
        for (long first = 0; first < groups; first += groupsAtOnce)
        {
            int count = (int)Math.Min(groupsAtOnce, groups - first);
            MakeRoomFor(count * workOfGroup);
            Start(new GroupRange<TKernel>(kernel, (int)first), count, used);
        }
    }

    protected abstract void Start<TKernel>(in GroupRange<TKernel> range, int groups, GroupShape shape)
        where TKernel : unmanaged, IKernel;

    private void MakeRoomFor(long work)
    {
        queuedWork += work;
        if (queuedWork > MaxWorkAtOnce)
        {
            Synchronize();
            queuedWork = work;
        }

        Cancellation.ThrowIfCancellationRequested();
    }
}

/// <summary>The threads of a group, and the shared memory that it gets besides what its kernel declares.</summary>
internal readonly record struct GroupShape(int Threads, int SharedQuads)
{
    public const int BytesPerQuad = 16;

    public int SharedBytes => SharedQuads * BytesPerQuad;
}

/// <summary>The argument of one launch, whose groups are numbered from First.</summary>
internal readonly record struct GroupRange<TKernel>(TKernel Kernel, int First)
    where TKernel : unmanaged, IKernel;

/// <summary>Where a thread stands among all those of a kernel.</summary>
internal static class GpuThread
{
    public static long IndexIn(int group) => ((long)group * GpuBackend.GroupSize) + Group.IdxX;
}
