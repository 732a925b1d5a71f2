using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

namespace Gfl.Kernels.Clustering;

/// <summary>Each point's lead of its likeliest cluster over its second.</summary>
/// <param name="Points">The rows.</param>
/// <param name="Clusters">The columns in use, at least 2.</param>
/// <param name="Field">[point][<see cref="SoftmaxRules.WidthFor"/>].</param>
/// <param name="Leads">[point].</param>
internal readonly unsafe record struct FieldLeads(int Points, int Clusters, View<float> Field, View<float> Leads)
    : IOperation,
        IKernel
{
    private const int PointsPerTask = 4096;

    public int Tasks => Sizes.CeilingDivide(Points, PointsPerTask);

    public int LaneMultiple => 4;

    private int Width => SoftmaxRules.WidthFor(Clusters);

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        FieldLeads local = this;
        int end = (int)Math.Min(Points, (task + 1L) * PointsPerTask);
        for (int point = task * PointsPerTask; point < end; point++)
        {
            local.Leads[point] = local.LeadOf<Simd128>(local.Field.At(point, local.Width)).Value[0];
        }
    }

    public void Launch(GpuBackend gpu) => gpu.LaunchOver(this, Points, workOfThread: 16L * Width);

    public void RunThread(int group)
    {
        long point = GpuThread.IndexIn(group);
        if (Width <= PointRows.MaxWidth)
        {
            var field = PointRows.Allocate(group);
            field.Load(Field, Points, Width);
            Group.Barrier();
            if (point < Points)
            {
                Leads[point] = LeadOf<Scalar>(field.Own).Value;
            }
        }
        else if (point < Points)
        {
            Leads[point] = LeadOf<Scalar>(Field.At(point, Width)).Value;
        }
    }

    /// <summary>In every lane, since vectors compare without branches.</summary>
    [MethodImpl(AggressiveInlining)]
    private T LeadOf<T>(float* row)
        where T : unmanaged, ILanes<T>
    {
        T first = T.Splat(row[0]);
        T second = T.Splat(float.MinValue);
        for (int cluster = 1; cluster < Clusters; cluster++)
        {
            T logOdds = T.Splat(row[cluster]);
            second = T.Max(second, T.IfLess(first, logOdds, first, logOdds));
            first = T.Max(first, logOdds);
        }
        return first - second;
    }
}
