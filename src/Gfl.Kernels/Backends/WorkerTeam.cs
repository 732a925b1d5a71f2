using System.Runtime.InteropServices;

namespace Gfl.Kernels.Backends;

/// <summary>
/// Threads that share out the tasks of one operation. A fit launches thousands of operations, some of a few
/// microseconds, so workers spin briefly before they sleep and a launch allocates nothing.
/// </summary>
internal sealed unsafe class WorkerTeam : IDisposable
{
    public const int ScratchFloats = 1 << 16;

    private const int SpinsBeforeSleep = 4000;
    private const int PageBytes = 4096;
    private const int CallerSlot = 0;

    private readonly Thread[] workers;
    private readonly SemaphoreSlim wake = new(0);
    private readonly float* scratch;
    private delegate* <void*, int, float*, void> body;
    private void* argument;
    private CancellationToken cancellation;
    private int tasks;
    private int unclaimed;
    private int unfinished;
    private int sleepers;
    private volatile bool disposed;

    public WorkerTeam(int threads)
    {
        scratch = (float*)NativeMemory.AlignedAlloc((nuint)threads * ScratchFloats * sizeof(float), PageBytes);
        workers = new Thread[threads - 1];
        for (int index = 0; index < workers.Length; index++)
        {
            int slot = index + 1;
            workers[index] = new Thread(() => Serve(slot)) { IsBackground = true, Name = "Gfl worker" };
            workers[index].Start();
        }
    }

    /// <summary>
    /// Calls body(argument, task, scratch) for every task, on this thread too, and returns when all are done.
    /// </summary>
    public void Run(
        delegate* <void*, int, float*, void> body,
        void* argument,
        int tasks,
        CancellationToken cancellation
    )
    {
        if (tasks == 1)
        {
            body(argument, 0, scratch);
            return;
        }

        this.body = body;
        this.argument = argument;
        this.tasks = tasks;
        this.cancellation = cancellation;
        unfinished = tasks;

        // Workers may claim tasks from here on, so the fields above are set first.
        Interlocked.Exchange(ref unclaimed, tasks);
        WakeSleepers();
        Drain(CallerSlot);
        WaitUntilFinished();
    }

    public void Dispose()
    {
        if (disposed)
        {
            return;
        }

        disposed = true;
        wake.Release(workers.Length + 1);
        foreach (Thread worker in workers)
        {
            worker.Join();
        }

        wake.Dispose();
        NativeMemory.AlignedFree(scratch);
    }

    private void WakeSleepers()
    {
        int count = Interlocked.Exchange(ref sleepers, 0);
        if (count > 0)
        {
            wake.Release(count);
        }
    }

    private void WaitUntilFinished()
    {
        var spinner = default(SpinWait);
        while (Volatile.Read(ref unfinished) > 0)
        {
            spinner.SpinOnce(sleep1Threshold: -1);
        }
    }

    // A claim keeps Run from returning, so the fields read after it belong to the claimed operation.
    [MethodImpl(AggressiveOptimization)]
    private void Drain(int slot)
    {
        while (TryClaim(out int left))
        {
            if (!cancellation.IsCancellationRequested)
            {
                body(argument, tasks - left, scratch + ((long)slot * ScratchFloats));
            }

            Interlocked.Decrement(ref unfinished);
        }
    }

    /// <summary>Takes the next task, if any. <paramref name="left"/> counts it and those after it.</summary>
    [MethodImpl(AggressiveInlining)]
    private bool TryClaim(out int left)
    {
        while (true)
        {
            left = Volatile.Read(ref unclaimed);
            if (left <= 0)
            {
                return false;
            }

            if (Interlocked.CompareExchange(ref unclaimed, left - 1, left) == left)
            {
                return true;
            }
        }
    }

    // A wake-up that is missed costs one operation's help, never its completion: the caller drains too.
    private void Serve(int slot)
    {
        for (int idle = 0; !disposed; idle++)
        {
            if (Volatile.Read(ref unclaimed) > 0)
            {
                Drain(slot);
                idle = 0;
            }
            else if (idle < SpinsBeforeSleep)
            {
                Thread.SpinWait(2);
            }
            else
            {
                Interlocked.Increment(ref sleepers);
                wake.Wait();
                idle = 0;
            }
        }
    }
}
