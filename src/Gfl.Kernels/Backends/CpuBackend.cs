using System.Runtime.Intrinsics;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Backends;

/// <summary>Runs operations as threaded SIMD code. It never loads ILGPU's compiler.</summary>
/// <param name="threads">The calling thread counts as one.</param>
/// <param name="vectorBits">128, 256 or 512. A width that the processor lacks is emulated, slowly.</param>
internal sealed unsafe class CpuBackend(int threads, int vectorBits) : Backend
{
    private readonly WorkerTeam team = new(threads);

    public static int WidestVectorBits =>
        Vector512.IsHardwareAccelerated ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : 128;

    public override string Description => $"{threads} thread{(threads == 1 ? "" : "s")}, {vectorBits}-bit vectors";

    public override long FreeBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public override int PartialSums => 128;

    public override DeviceMemory Allocate(long bytes) => new HostMemory(bytes);

    public override void Run<TOperation>(in TOperation operation)
    {
        TOperation pinned = operation;
        delegate* <void*, int, float*, void> body = &RunTask<TOperation, Simd128>;
        if (vectorBits >= 512 && pinned.LaneMultiple % 16 == 0)
        {
            body = &RunTask<TOperation, Simd512>;
        }
        else if (vectorBits >= 256 && pinned.LaneMultiple % 8 == 0)
        {
            body = &RunTask<TOperation, Simd256>;
        }

        team.Run(body, &pinned, pinned.Tasks, Cancellation);
        Cancellation.ThrowIfCancellationRequested();
    }

    protected override void Close() => team.Dispose();

    private static void RunTask<TOperation, T>(void* operation, int task, float* scratch)
        where TOperation : unmanaged, IOperation
        where T : unmanaged, ILanes<T> => ((TOperation*)operation)->RunTask<T>(task, scratch);
}
