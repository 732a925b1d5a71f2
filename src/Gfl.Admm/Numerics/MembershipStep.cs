using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Numerics;

/// <summary>The buffers of <see cref="SoftAssign"/>, all [point][Width], and its launch.</summary>
internal sealed class MembershipStep
{
    /// <summary>The mean squared change in a point's memberships below which they count as still.</summary>
    private const double Settled = 5e-5;

    private readonly Backend backend;
    private readonly int points;
    private readonly int clusters;
    private readonly DeviceArray<float> prior;
    private readonly RowReduction terms;
    private readonly float[] totals = new float[SoftAssign.TermsPerPoint];

    public MembershipStep(Arena arena, int points, int clusters)
    {
        backend = arena.Backend;
        this.points = points;
        this.clusters = clusters;
        Width = SoftAssign.WidthFor(clusters);
        prior = arena.Allocate<float>(LabelOdds.Length(Width));
        terms = new RowReduction(arena, points, SoftAssign.TermsPerPoint);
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
    public float LogLikelihood => totals[SoftAssign.LikelihoodTerm];

    public bool IsMoving => totals[SoftAssign.ChangeTerm] > Settled * points;

    /// <summary>Moves the memberships by a share towards softmax(scores + biases + coupling field).</summary>
    public void Run(float[] clusterBiases, double coupling = 0, float share = 1)
    {
        prior.Write(LabelOdds.Pack(clusterBiases, coupling, Width));
        backend.Run(
            new SoftAssign(
                points,
                clusters,
                Scores,
                Field.Terms,
                new LabelOdds(prior, Width),
                share,
                Memberships.Terms,
                terms.Terms
            )
        );
        terms.Sum().Read(totals);
    }

    /// <summary>[point][cluster].</summary>
    public FloatMatrix Read(DeviceArray<float> source) =>
        new FloatMatrix(source.ToArray(), Width).WithColumns(clusters);
}
