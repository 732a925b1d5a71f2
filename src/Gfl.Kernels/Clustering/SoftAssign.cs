using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// The E step of a mixture, or a mean-field step of a Potts model: each point's memberships move by the share Step
/// towards softmax(Scores + Biases + Coupling Field). All three tables are [point][Width], of which Clusters
/// columns count.
/// </summary>
/// <param name="Points">The rows.</param>
/// <param name="Clusters">The columns in use.</param>
/// <param name="Scores">Log-densities, up to a constant of the point. Spoiled by the step.</param>
/// <param name="Field">
/// The weighted sum of the neighbours' memberships. Replaced by the prior, softmax(Biases + Coupling Field).
/// </param>
/// <param name="Prior">Its coupling is the Potts model's beta, or 0 for a mixture.</param>
/// <param name="Step">From 0 to 1.</param>
/// <param name="Memberships">Updated.</param>
/// <param name="Terms">
/// [point][4]: the log-likelihood given the neighbours; the slope and the negated curvature of the labels'
/// pseudo-likelihood in the coupling; and the squared change of the memberships.
/// </param>
internal readonly unsafe record struct SoftAssign(
    int Points,
    int Clusters,
    View<float> Scores,
    View<float> Field,
    LabelOdds Prior,
    float Step,
    View<float> Memberships,
    View<float> Terms
) : IOperation, IKernel
{
    /// <summary>Keeps products of memberships clear of denormal numbers, which are very slow.</summary>
    public const float MinExponent = -30;

    // The terms of a point.
    public const int LikelihoodTerm = 0;
    public const int SlopeTerm = 1;
    public const int CurvatureTerm = 2;
    public const int ChangeTerm = 3;
    public const int TermsPerPoint = 4;

    private const int PointsPerTask = 256;

    public int Width => Prior.Width;

    public int Tasks => Sizes.CeilingDivide(Points, PointsPerTask);

    public int LaneMultiple => 16;

    /// <summary>Whole 256-bit vectors, unless four columns are enough.</summary>
    public static int WidthFor(int clusters) => clusters <= 4 ? 4 : (clusters + 7) & ~7;

    [MethodImpl(AggressiveInlining)]
    public static T Weight<T>(T exponent)
        where T : unmanaged, ILanes<T> => LaneMath.Exp(T.Max(exponent, T.Splat(MinExponent)));

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        // A lane is a point, so a run of points is turned on its side: [cluster][lane].
        float* scores = scratch;
        float* field = scores + (T.Count * Width);
        float* memberships = field + (T.Count * Width);
        float* terms = memberships + (T.Count * Width);
        int end = (int)Math.Min(Points, (task + 1L) * PointsPerTask);
        for (int first = task * PointsPerTask; first < end; first += T.Count)
        {
            int count = Math.Min(T.Count, end - first);
            QuadTranspose.In(Scores.At(first, Width), Width, count, scores, T.Count);
            QuadTranspose.In(Field.At(first, Width), Width, count, field, T.Count);
            QuadTranspose.In(Memberships.At(first, Width), Width, count, memberships, T.Count);
            Update<T>(scores, field, Prior.Biases, memberships, terms);
            QuadTranspose.Out(memberships, T.Count, Memberships.At(first, Width), Width, count);
            QuadTranspose.Out(field, T.Count, Field.At(first, Width), Width, count);
            QuadTranspose.Out(terms, T.Count, Terms.At(first, 4), 4, count);
        }
    }

    public void Launch(GpuBackend gpu) => gpu.LaunchOver(this, Points);

    public void RunThread()
    {
        long point = GpuThread.GlobalIndex;
        if (Width <= PointRows.MaxWidth)
        {
            RunStaged(hasPoint: point < Points);
        }
        else if (point < Points)
        {
            float* memberships = Memberships.At(point, Width);
            Update<Scalar>(
                Scores.At(point, Width),
                Field.At(point, Width),
                Prior.Biases,
                memberships,
                Terms.At(point, TermsPerPoint)
            );
        }
    }

    private void RunStaged(bool hasPoint)
    {
        var scores = PointRows.Allocate();
        var field = PointRows.Allocate();
        var memberships = PointRows.Allocate();
        float* prior = Prior.Stage();
        scores.Load(Scores, Points, Width);
        field.Load(Field, Points, Width);
        memberships.Load(Memberships, Points, Width);
        Group.Barrier();

        // The terms come last, and take the place of the scores.
        if (hasPoint)
        {
            Update<Scalar>(scores.Own, field.Own, prior, memberships.Own, terms: scores.Own);
        }
        Group.Barrier();
        field.Store(Field, Points, Width);
        memberships.Store(Memberships, Points, Width);
        scores.Store(Terms, Points, TermsPerPoint);
    }

    [MethodImpl(AggressiveInlining)]
    private T PriorExponent<T>(float* field, float* odds, int cluster)
        where T : unmanaged, ILanes<T> =>
        T.Fma(T.Splat(odds[Width]), T.Load(field + (cluster * T.Count)), T.Splat(odds[cluster]));

    [MethodImpl(AggressiveOptimization)]
    private void Update<T>(float* scores, float* field, float* odds, float* memberships, float* terms)
        where T : unmanaged, ILanes<T>
    {
        T best = T.Splat(float.MinValue);
        T bestPrior = best;
        for (int cluster = 0; cluster < Clusters; cluster++)
        {
            bestPrior = T.Max(bestPrior, PriorExponent<T>(field, odds, cluster));
            best = T.Max(best, PriorExponent<T>(field, odds, cluster) + T.Load(scores + (cluster * T.Count)));
        }

        T total = default;
        T mean = default;
        T priorTotal = default;
        T priorMean = default;
        T priorSquare = default;
        for (int cluster = 0, entry = 0; cluster < Clusters; cluster++, entry += T.Count)
        {
            T exponent = PriorExponent<T>(field, odds, cluster);
            T pull = T.Load(field + entry);
            T prior = Weight(exponent - bestPrior);
            T posterior = Weight(exponent + T.Load(scores + entry) - best);
            posterior.Store(scores + entry);
            prior.Store(field + entry);
            total += posterior;
            priorTotal += prior;
            mean.AddProduct(posterior, pull);
            priorMean.AddProduct(prior, pull);
            priorSquare.AddProduct(prior * pull, pull);
        }

        T change = default;
        T share = T.Splat(1) / total;
        T priorShare = T.Splat(1) / priorTotal;
        for (int entry = 0; entry < Clusters * T.Count; entry += T.Count)
        {
            T posterior = T.Load(scores + entry) * share;
            T move = posterior - T.Load(memberships + entry);
            change.AddProduct(move, move);
            T.Fma(T.Splat(Step), posterior, T.Splat(1 - Step) * T.Load(memberships + entry)).Store(memberships + entry);
            (T.Load(field + entry) * priorShare).Store(field + entry);
        }

        priorMean *= priorShare;
        (best - bestPrior + LaneMath.Log(total * priorShare)).Store(terms);
        ((mean * share) - priorMean).Store(terms + T.Count);
        ((priorSquare * priorShare) - (priorMean * priorMean)).Store(terms + (2 * T.Count));
        change.Store(terms + (3 * T.Count));
    }
}
