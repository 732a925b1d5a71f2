using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Backends;

/// <summary>The loops around an <see cref="IMap"/>, for every device and vector width.</summary>
internal readonly unsafe struct MapOperation<TMap>(TMap map) : IOperation, IKernel
    where TMap : unmanaged, IMap
{
    private const int CostOfTask = 1 << 16;
    private const long CostOfFindingEntry = 16;
    private const int WidestLanes = 16;

    public int Tasks => Sizes.CeilingDivide(Entries, EntriesPerTask);

    public int LaneMultiple => map.Columns;

    private long Entries => (long)map.Rows * map.Columns;

    private int EntriesPerTask => Sizes.RoundUp(1 + (CostOfTask / Math.Max(1, map.Cost)), WidestLanes);

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        TMap local = map;
        int columns = local.Columns;
        long first = (long)task * EntriesPerTask;
        int row = (int)(first / columns);
        int column = (int)(first % columns);
        for (long left = Math.Min(EntriesPerTask, Entries - first); left > 0; left -= T.Count)
        {
            local.At<T>(row, column);
            column += T.Count;
            if (column == columns)
            {
                row++;
                column = 0;
            }
        }
    }

    public void Launch(GpuBackend gpu)
    {
        if (map is IOwnLaunch own)
        {
            own.Launch(gpu);
        }
        else
        {
            gpu.LaunchOver(this, Entries / Float4.Count, workOfThread: Float4.Count * (map.Cost + CostOfFindingEntry));
        }
    }

    public void RunThread(int group)
    {
        long entry = GpuThread.IndexIn(group) * Float4.Count;
        if (entry < Entries)
        {
            int row = (int)(entry / map.Columns);
            int column = (int)(entry - ((long)row * map.Columns));
            map.At<Float4>(row, column);
        }
    }
}
