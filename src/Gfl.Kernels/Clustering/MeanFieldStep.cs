using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// Moves each point's memberships by the share Step towards softmax(Scores + Scale (biases + coupling Field)).
/// </summary>
/// <param name="Points">The rows.</param>
/// <param name="Clusters">The columns in use, of the prior's width.</param>
/// <param name="Scores">[point][width].</param>
/// <param name="Field">[point][width].</param>
/// <param name="Prior">The biases and the coupling.</param>
/// <param name="Scale">Of the prior's log-odds.</param>
/// <param name="Step">From 0 to 1.</param>
/// <param name="Memberships">[point][width], updated.</param>
/// <param name="Changes">[point]: the squared distance that a whole step would have gone.</param>
internal readonly unsafe record struct MeanFieldStep(
    int Points,
    int Clusters,
    View<float> Scores,
    View<float> Field,
    LabelOdds Prior,
    float Scale,
    float Step,
    View<float> Memberships,
    View<float> Changes
) : IOperation, IKernel
{
    private const int PointsPerTask = 1024;

    public int Tasks => Sizes.CeilingDivide(Points, PointsPerTask);

    public int LaneMultiple => 16;

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        // A lane is a point, so a run of points is turned on its side: [cluster][lane].
        int width = Prior.Width;
        float* scores = scratch;
        float* field = scores + (T.Count * width);
        float* memberships = field + (T.Count * width);
        float* changes = memberships + (T.Count * width);
        int end = (int)Math.Min(Points, (task + 1L) * PointsPerTask);
        for (int first = task * PointsPerTask; first < end; first += T.Count)
        {
            int count = Math.Min(T.Count, end - first);
            QuadTranspose.In(Scores.At(first, width), width, count, scores, T.Count);
            QuadTranspose.In(Field.At(first, width), width, count, field, T.Count);
            QuadTranspose.In(Memberships.At(first, width), width, count, memberships, T.Count);
            Update<T>(scores, field, Prior.Biases, memberships, keepsOdds: true)
                .Store(count == T.Count ? Changes + first : changes);
            QuadTranspose.Out(memberships, T.Count, Memberships.At(first, width), width, count);
            for (int lane = 0; lane < count % T.Count; lane++)
            {
                Changes[first + lane] = changes[lane];
            }
        }
    }

    public void Launch(GpuBackend gpu) => gpu.LaunchOver(this, Points, workOfThread: 80L * Prior.Width);

    public void RunThread(int group)
    {
        long point = GpuThread.IndexIn(group);
        int width = Prior.Width;
        if (width <= PointRows.MaxWidth)
        {
            RunStaged(group, point, width);
        }
        else if (point < Points)
        {
            float* memberships = Memberships.At(point, width);
            Changes[point] = Update<Scalar>(
                Scores.At(point, width),
                Field.At(point, width),
                Prior.Biases,
                memberships,
                keepsOdds: false
            ).Value;
        }
    }

    private void RunStaged(int group, long point, int width)
    {
        var scores = PointRows.Allocate(group);
        var field = PointRows.Allocate(group);
        var memberships = PointRows.Allocate(group);
        float* prior = Prior.Stage();
        scores.Load(Scores, Points, width);
        field.Load(Field, Points, width);
        memberships.Load(Memberships, Points, width);
        Group.Barrier();

        if (point < Points)
        {
            Changes[point] = Update<Scalar>(scores.Own, field.Own, prior, memberships.Own, keepsOdds: true).Value;
        }
        Group.Barrier();
        memberships.Store(Memberships, Points, width);
    }

    [MethodImpl(AggressiveInlining)]
    private T LogOdds<T>(float* scores, float* field, float* prior, int cluster)
        where T : unmanaged, ILanes<T>
    {
        T ofPrior = T.Fma(T.Splat(prior[Prior.Width]), T.Load(field + (cluster * T.Count)), T.Splat(prior[cluster]));
        return T.Fma(T.Splat(Scale), ofPrior, T.Load(scores + (cluster * T.Count)));
    }

    /// <summary>Scores that are a copy can keep the odds. Otherwise those are worked out again.</summary>
    [MethodImpl(AggressiveInlining)]
    private T Update<T>(float* scores, float* field, float* prior, float* memberships, bool keepsOdds)
        where T : unmanaged, ILanes<T>
    {
        T best = T.Splat(float.MinValue);
        for (int cluster = 0; cluster < Clusters; cluster++)
        {
            best = T.Max(best, LogOdds<T>(scores, field, prior, cluster));
        }

        T total = default;
        for (int cluster = 0; cluster < Clusters; cluster++)
        {
            T odds = SoftmaxRules.Weight(LogOdds<T>(scores, field, prior, cluster) - best);
            total += odds;
            if (keepsOdds)
            {
                odds.Store(scores + (cluster * T.Count));
            }
        }

        T share = T.Splat(1) / total;
        T change = default;
        for (int cluster = 0, entry = 0; cluster < Clusters; cluster++, entry += T.Count)
        {
            T odds = keepsOdds
                ? T.Load(scores + entry)
                : SoftmaxRules.Weight(LogOdds<T>(scores, field, prior, cluster) - best);
            T move = (odds * share) - T.Load(memberships + entry);
            change.AddProduct(move, move);
            T.Fma(T.Splat(Step), move, T.Load(memberships + entry)).Store(memberships + entry);
        }
        return change;
    }
}
