using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Clusters;

/// <summary>The buffers of <see cref="SoftAssign"/>, all [point][Width], and its launch.</summary>
internal sealed class MembershipStep
{
    /// <summary>The mean squared change in a point's memberships below which they count as still.</summary>
    private const double Settled = 5e-5;

    // The terms that the kernel leaves for each point.
    private const int LikelihoodTerm = 0;
    private const int SlopeTerm = 1;
    private const int CurvatureTerm = 2;
    private const int ChangeTerm = 3;
    private const int TermsPerPoint = 4;

    private readonly Backend backend;
    private readonly int points;
    private readonly int clusters;
    private readonly DeviceArray<float> biases;
    private readonly RowReduction terms;
    private readonly float[] totals = new float[TermsPerPoint];

    public MembershipStep(Arena arena, int points, int clusters)
    {
        backend = arena.Backend;
        this.points = points;
        this.clusters = clusters;
        Width = SoftAssign.WidthFor(clusters);
        biases = arena.Allocate<float>(Width);
        terms = new RowReduction(arena, points, TermsPerPoint);
        Scores = arena.Allocate<float>((long)points * Width);
        Field = new RowReduction(arena, points, Width);
        Memberships = new RowReduction(arena, points, Width);
    }

    public int Width { get; }

    /// <summary>Spoiled by each step.</summary>
    public DeviceArray<float> Scores { get; }

    /// <summary>Each step replaces it with the memberships that the field and the biases alone would give.</summary>
    public RowReduction Field { get; }

    public RowReduction Memberships { get; }

    /// <summary>
    /// Of the last step, summed over the points, and short of the constant that the scores leave out.
    /// </summary>
    public float LogLikelihood => totals[LikelihoodTerm];

    /// <summary>Newton's change of the coupling, on the likelihood of the last step.</summary>
    public double CouplingChange =>
        totals[SlopeTerm] / (Math.Max(0, totals[CurvatureTerm]) + PriorRules.LeastCurvature);

    public bool IsMoving => totals[ChangeTerm] > Settled * points;

    /// <summary>Moves the memberships by a share towards softmax(scores + biases + coupling field).</summary>
    public void Run(float[] clusterBiases, double coupling = 0, float share = 1)
    {
        biases.Write(clusterBiases);
        backend.Run(
            new SoftAssign(
                points,
                clusters,
                Scores,
                Field.Terms,
                biases,
                (float)coupling,
                share,
                Memberships.Terms,
                terms.Terms
            )
        );
        terms.Sum().Read(totals);
    }

    public void Write(DeviceArray<float> target, FloatMatrix values) => target.Write(values.WithColumns(Width).Values);

    /// <summary>[point][cluster].</summary>
    public FloatMatrix Read(DeviceArray<float> source) =>
        new FloatMatrix(source.ToArray(), Width).WithColumns(clusters);
}
