using System.Runtime.Intrinsics;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Backends;

/// <summary>Runs operations as threaded SIMD code. It never loads ILGPU's compiler.</summary>
/// <param name="threads">The calling thread counts as one.</param>
/// <param name="vectorBits">128, 256 or 512. A width that the processor lacks is emulated, slowly.</param>
internal sealed unsafe class CpuBackend(int threads, int vectorBits) : Backend
{
    private readonly WorkerTeam team = new(threads);

    /// <summary>The workers know only their team, so a back end that nobody disposed of can be collected.</summary>
    ~CpuBackend()
    {
        team?.Dispose();
        Pool.Dispose();
    }

    public static int WidestVectorBits
    {
        get
        {
            if (Vector512.IsHardwareAccelerated)
            {
                return 512;
            }

            return Vector256.IsHardwareAccelerated ? 256 : 128;
        }
    }

    public override string Description
    {
        get
        {
            string noun = threads == 1 ? "thread" : "threads";
            return $"{threads} {noun}, {vectorBits}-bit vectors";
        }
    }

    public override long FreeBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public override int PartialSums => 128;

    /// <summary>The threads that work started here would get: one, inside a job that already has a thread.</summary>
    public int FreeThreads => team.IsSplit ? 1 : threads;

    public override bool IsRemote => false;

    public override CpuBackend Host => this;

    public override DeviceMemory Allocate(long bytes) => new HostMemory(bytes);

    public override void Run<TOperation>(in TOperation operation) => RunTasks(operation);

    public void RunTasks<TOperation>(in TOperation operation)
        where TOperation : unmanaged, IHostOperation
    {
        TOperation pinned = operation;
        delegate* <void*, int, float*, void> body = WidestBody<TOperation>(pinned.LaneMultiple);
        team.Run(body, &pinned, pinned.Tasks, Cancellation);
        Cancellation.ThrowIfCancellationRequested();
    }

    public override void ParallelFor(int jobs, Action<int> work)
    {
        team.RunJobs(jobs, work, Cancellation);
        Cancellation.ThrowIfCancellationRequested();
    }

    protected override void Close() => team.Dispose();

    /// <summary>The operation's task, compiled for the widest vector that both it and this back end allow.</summary>
    private delegate* <void*, int, float*, void> WidestBody<TOperation>(int laneMultiple)
        where TOperation : unmanaged, IHostOperation
    {
        if (vectorBits >= 512 && laneMultiple % Simd512.Count == 0)
        {
            return &RunTask<TOperation, Simd512>;
        }

        if (vectorBits >= 256 && laneMultiple % Simd256.Count == 0)
        {
            return &RunTask<TOperation, Simd256>;
        }

        return &RunTask<TOperation, Simd128>;
    }

    private static void RunTask<TOperation, T>(void* operation, int task, float* scratch)
        where TOperation : unmanaged, IHostOperation
        where T : unmanaged, ILanes<T> => ((TOperation*)operation)->RunTask<T>(task, scratch);
}
