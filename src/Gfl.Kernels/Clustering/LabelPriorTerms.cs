using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// What each point adds to a <see cref="LabelPriorStep"/>. Both tables are [point][Width], of which Clusters columns
/// count.
/// </summary>
/// <param name="Points">The rows.</param>
/// <param name="Clusters">The columns in use.</param>
/// <param name="Scores">Log-densities, up to a constant of the point. Replaced by the posterior.</param>
/// <param name="Field">What the other points say. Replaced by the prior, softmax(biases + coupling Field).</param>
/// <param name="Prior">The biases and the coupling.</param>
/// <param name="Terms">[point][4]: the slope and the negated curvature in the coupling, and two zeros.</param>
internal readonly unsafe record struct LabelPriorTerms(
    int Points,
    int Clusters,
    View<float> Scores,
    View<float> Field,
    LabelOdds Prior,
    View<float> Terms
) : IOperation, IKernel
{
    // The terms of a point.
    public const int SlopeTerm = 0;
    public const int CurvatureTerm = 1;
    public const int TermsPerPoint = 4;

    private const int PointsPerTask = 256;

    public int Width => Prior.Width;

    public int Tasks => Sizes.CeilingDivide(Points, PointsPerTask);

    public int LaneMultiple => 16;

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        // A lane is a point, so a run of points is turned on its side: [cluster][lane].
        float* scores = scratch;
        float* field = scores + (T.Count * Width);
        float* terms = field + (T.Count * Width);
        int end = (int)Math.Min(Points, (task + 1L) * PointsPerTask);
        for (int first = task * PointsPerTask; first < end; first += T.Count)
        {
            int count = Math.Min(T.Count, end - first);
            QuadTranspose.In(Scores.At(first, Width), Width, count, scores, T.Count);
            QuadTranspose.In(Field.At(first, Width), Width, count, field, T.Count);

            Update<T>(scores, field, Prior.Biases, terms);
            QuadTranspose.Out(scores, T.Count, Scores.At(first, Width), Width, count);
            QuadTranspose.Out(field, T.Count, Field.At(first, Width), Width, count);
            QuadTranspose.Out(terms, T.Count, Terms.At(first, 4), 4, count);
        }
    }

    public void Launch(GpuBackend gpu) => gpu.LaunchOver(this, Points, workOfThread: 100L * Width);

    public void RunThread(int group)
    {
        long point = GpuThread.IndexIn(group);
        if (Width <= PointRows.MaxWidth)
        {
            RunStaged(group, hasPoint: point < Points);
        }
        else if (point < Points)
        {
            Update<Scalar>(
                Scores.At(point, Width),
                Field.At(point, Width),
                Prior.Biases,
                Terms.At(point, TermsPerPoint)
            );
        }
    }

    private void RunStaged(int group, bool hasPoint)
    {
        var scores = PointRows.Allocate(group);
        var field = PointRows.Allocate(group);
        var terms = PointRows.Allocate(group);
        float* prior = Prior.Stage();
        scores.Load(Scores, Points, Width);
        field.Load(Field, Points, Width);

        Group.Barrier();

        if (hasPoint)
        {
            Update<Scalar>(scores.Own, field.Own, prior, terms.Own);
        }
        Group.Barrier();
        field.Store(Field, Points, Width);
        scores.Store(Scores, Points, Width);
        terms.Store(Terms, Points, TermsPerPoint);
    }

    [MethodImpl(AggressiveInlining)]
    private T PriorExponent<T>(float* field, float* odds, int cluster)
        where T : unmanaged, ILanes<T> =>
        T.Fma(T.Splat(odds[Width]), T.Load(field + (cluster * T.Count)), T.Splat(odds[cluster]));

    [MethodImpl(AggressiveOptimization)]
    private void Update<T>(float* scores, float* field, float* odds, float* terms)
        where T : unmanaged, ILanes<T>
    {
        T best = T.Splat(float.MinValue);
        T bestPrior = best;
        for (int cluster = 0; cluster < Clusters; cluster++)
        {
            bestPrior = T.Max(bestPrior, PriorExponent<T>(field, odds, cluster));
            best = T.Max(best, PriorExponent<T>(field, odds, cluster) + T.Load(scores + (cluster * T.Count)));
        }

        FieldMoments<T> moments = default;
        for (int cluster = 0, entry = 0; cluster < Clusters; cluster++, entry += T.Count)
        {
            T exponent = PriorExponent<T>(field, odds, cluster);
            T pull = T.Load(field + entry);
            T prior = SoftmaxRules.Weight(exponent - bestPrior);
            T posterior = SoftmaxRules.Weight(exponent + T.Load(scores + entry) - best);
            posterior.Store(scores + entry);
            prior.Store(field + entry);
            moments.Add(posterior, prior, pull);
        }

        T share = T.Splat(1) / moments.Total;
        T priorShare = T.Splat(1) / moments.PriorTotal;
        for (int entry = 0; entry < Clusters * T.Count; entry += T.Count)
        {
            (T.Load(scores + entry) * share).Store(scores + entry);
            (T.Load(field + entry) * priorShare).Store(field + entry);
        }

        moments.Slope(share, priorShare).Store(terms + (SlopeTerm * T.Count));
        moments.Curvature(priorShare).Store(terms + (CurvatureTerm * T.Count));
        default(T).Store(terms + (2 * T.Count));
        default(T).Store(terms + (3 * T.Count));
    }
}
