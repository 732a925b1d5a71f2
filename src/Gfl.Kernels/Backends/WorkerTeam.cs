using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Gfl.Kernels.Backends;

/// <summary>
/// Threads that share out the tasks of one operation. A fit launches thousands of operations, some of a few
/// microseconds, so workers spin briefly before they sleep and a launch allocates nothing. Each thread starts on the
/// same range of the tasks every time, so that the rows it wrote in the last launch are still in its own cache.
/// </summary>
internal sealed unsafe class WorkerTeam : IDisposable
{
    public const int ScratchFloats = 1 << 16;

    private const int SpinsBeforeSleep = 4000;
    private const int PageBytes = 4096;
    private const int CallerSlot = 0;

    /// <summary>Two cache lines, since they are fetched in pairs.</summary>
    private const int IntsBetweenCounters = 32;

    private readonly Thread[] workers;
    private readonly SemaphoreSlim wake = new(0);
    private readonly float* scratch;
    private readonly int[] counters;
    private delegate* <void*, int, float*, void> body;
    private void* argument;
    private CancellationToken cancellation;
    private int tasks;
    private int unfinished;
    private int sleepers;
    private volatile bool disposed;

    public WorkerTeam(int threads)
    {
        scratch = (float*)NativeMemory.AlignedAlloc((nuint)threads * ScratchFloats * sizeof(float), PageBytes);
        counters = new int[(threads + 1) * IntsBetweenCounters];
        workers = new Thread[threads - 1];
        for (int index = 0; index < workers.Length; index++)
        {
            int slot = index + 1;
            workers[index] = new Thread(() => Serve(slot)) { IsBackground = true, Name = "Gfl worker" };
            workers[index].Start();
        }
    }

    /// <summary>Whether each thread is at a job of its own, and so runs its operations alone.</summary>
    public bool IsSplit { get; private set; }

    private int Threads => workers.Length + 1;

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
        if (tasks > 1 && Threads > 1 && !IsSplit)
        {
            Share(body, argument, tasks, cancellation);
            return;
        }

        float* ownScratch = ScratchOf(SlotOfThisThread());
        for (int task = 0; task < tasks && !cancellation.IsCancellationRequested; task++)
        {
            body(argument, task, ownScratch);
        }
    }

    /// <summary>Calls work(job) for every job, and then throws what the first to fail has thrown.</summary>
    public void RunJobs(int count, Action<int> work, CancellationToken cancellation)
    {
        if (count <= 1 || Threads == 1 || IsSplit)
        {
            for (int job = 0; job < count && !cancellation.IsCancellationRequested; job++)
            {
                work(job);
            }
            return;
        }

        var jobs = new Jobs(work, new ExceptionDispatchInfo?[count]);
        using var handle = new GCHandle<Jobs>(jobs);
        IsSplit = true;
        Share(&RunJob, (void*)GCHandle<Jobs>.ToIntPtr(handle), count, cancellation);
        IsSplit = false;
        Array.Find(jobs.Errors, error => error is not null)?.Throw();
    }

    public void Dispose()
    {
        if (disposed)
        {
            return;
        }

        disposed = true;
        wake.Release(Threads);
        foreach (Thread worker in workers)
        {
            worker.Join();
        }

        wake.Dispose();
        NativeMemory.AlignedFree(scratch);
    }

    private static void RunJob(void* handle, int job, float* scratch)
    {
        Jobs jobs = GCHandle<Jobs>.FromIntPtr((nint)handle).Target;
        try
        {
            jobs.Work(job);
        }
        catch (Exception error)
        {
            jobs.Errors[job] = ExceptionDispatchInfo.Capture(error);
        }
    }

    private void Share(
        delegate* <void*, int, float*, void> body,
        void* argument,
        int tasks,
        CancellationToken cancellation
    )
    {
        this.body = body;
        this.argument = argument;
        this.tasks = tasks;
        this.cancellation = cancellation;
        unfinished = tasks;

        // Workers may claim tasks from here on, so the fields above are set first.
        for (int slot = 0; slot < Threads; slot++)
        {
            Volatile.Write(ref Unclaimed(slot), EndOfRange(slot, tasks) - EndOfRange(slot - 1, tasks));
        }
        WakeSleepers();
        Drain(CallerSlot);
        WaitUntilFinished();
    }

    /// <summary>Any thread that is not a worker is the caller, in the first slot.</summary>
    private int SlotOfThisThread() => Array.IndexOf(workers, Thread.CurrentThread) + 1;

    [MethodImpl(AggressiveInlining)]
    private float* ScratchOf(int slot) => scratch + ((long)slot * ScratchFloats);

    /// <summary>The tasks of a thread's range that nobody has taken.</summary>
    [MethodImpl(AggressiveInlining)]
    private ref int Unclaimed(int slot) => ref counters[(slot + 1) * IntsBetweenCounters];

    [MethodImpl(AggressiveInlining)]
    private int EndOfRange(int slot, int count) => (int)(((long)count * (slot + 1)) / Threads);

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

    /// <summary>Works through a thread's own range, and then helps with the others.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Drain(int slot)
    {
        int done = 0;
        for (int turn = 0; turn < Threads; turn++)
        {
            // A claim keeps Run from returning, so the fields read after it belong to the claimed operation.
            int owner = (slot + turn) % Threads;
            for (; TryClaim(owner, out int left); done++)
            {
                if (!cancellation.IsCancellationRequested)
                {
                    body(argument, EndOfRange(owner, tasks) - left, ScratchOf(slot));
                }
            }
        }

        Interlocked.Add(ref unfinished, -done);
    }

    /// <summary>Takes a range's next task, if any. <paramref name="left"/> counts it and those after it.</summary>
    [MethodImpl(AggressiveInlining)]
    private bool TryClaim(int owner, out int left)
    {
        while (true)
        {
            left = Volatile.Read(ref Unclaimed(owner));
            if (left <= 0)
            {
                return false;
            }

            if (Interlocked.CompareExchange(ref Unclaimed(owner), left - 1, left) == left)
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
            if (Volatile.Read(ref Unclaimed(slot)) > 0)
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

    private sealed record Jobs(Action<int> Work, ExceptionDispatchInfo?[] Errors);
}
