using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Backends;

/// <summary>
/// An operation whose outputs are independent entries of a table, written once over a lane type. A CUDA thread takes
/// one entry, so neighbouring threads touch neighbouring floats; the CPU takes a vector of columns at a time.
/// </summary>
internal interface IMap
{
    int Rows { get; }

    /// <summary>A multiple of 4.</summary>
    int Columns { get; }

    /// <summary>Roughly the instructions that one entry takes, which sizes the CPU's tasks.</summary>
    int Cost { get; }

    void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>;
}

/// <summary>The loops around an <see cref="IMap"/>, for every device and vector width.</summary>
internal readonly unsafe struct MapOperation<TMap>(TMap map) : IOperation, IKernel
    where TMap : unmanaged, IMap
{
    private const int CostOfTask = 1 << 16;

    public int Tasks => Sizes.CeilingDivide(Entries, EntriesPerTask);

    public int LaneMultiple => map.Columns;

    private long Entries => (long)map.Rows * map.Columns;

    private int EntriesPerTask => Sizes.RoundUp(1 + (CostOfTask / Math.Max(1, map.Cost)), 16);

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        TMap local = map;
        int columns = local.Columns;
        long first = (long)task * EntriesPerTask;
        int row = (int)(first / columns),
            column = (int)(first % columns);
        for (long left = Math.Min(EntriesPerTask, Entries - first); left > 0; left -= T.Count)
        {
            local.At<T>(row, column);
            column += T.Count;
            if (column == columns)
            {
                (row, column) = (row + 1, 0);
            }
        }
    }

    public void Launch(GpuBackend gpu) => gpu.LaunchOver(this, Entries);

    public void RunThread()
    {
        long entry = GpuThread.GlobalIndex;
        if (entry < Entries)
        {
            int row = (int)(entry / map.Columns);
            map.At<Scalar>(row, (int)(entry - ((long)row * map.Columns)));
        }
    }
}
