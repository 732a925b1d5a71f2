using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Auto;

/// <summary>
/// The model of a <see cref="LabelFit"/>, which follows memberships on a device. The device sums over the nodes, and
/// the host reads all those sums at once and fits the small tables to them in double precision.
/// </summary>
internal sealed class LabelModel
{
    // The parts of the readout.
    private const int ClusterSums = 0;
    private const int LinkCounts = 1;
    private const int Changes = 2;
    private const int Prior = 3;

    private readonly LabelEvidence evidence;
    private readonly MeanField meanField;
    private readonly DeviceMatrix memberships;
    private readonly Readout readout;
    private readonly CrossSums sums;
    private readonly TiedGaussians gaussians;
    private readonly DeviceMatrix discriminant;
    private readonly RowReduction wordTotals;
    private float[][] latest = [];

    /// <summary>Fits itself to the memberships. The biases start as the logs of the clusters' shares.</summary>
    public LabelModel(Arena arena, LabelEvidence evidence, MeanField meanField)
    {
        this.evidence = evidence;
        this.meanField = meanField;
        memberships = meanField.Memberships;
        int width = memberships.Width;
        DeviceMatrix counted = evidence.Coordinates.Counted;
        Links = new LinkField(arena, evidence.Links, memberships);
        readout = new Readout(arena, width * counted.Width, Links.CountsLength, NodeMean.Sums, LabelOdds.Length(width));
        sums = new CrossSums(arena, memberships.Rows, width, counted.Width);
        gaussians = new TiedGaussians(evidence.Coordinates.Scatter, memberships.Rows, memberships.Columns);
        discriminant = memberships.Like(arena, rows: counted.Width);
        wordTotals = new RowReduction(arena, evidence.Words?.Vocabulary ?? 0, width);

        Refit();
        readout.Write(Prior, LabelOdds.Pack(gaussians.LogShares, LabelPrior.MinCoupling, width));
    }

    public LinkField Links { get; }

    /// <summary>On the device, for a <see cref="LabelPrior"/> to improve.</summary>
    public LabelOdds Odds => new(readout[Prior], memberships.Width);

    // All below is as of the last refit.
    public BlockModel BlockModel => Links.BlockModelOf(latest[LinkCounts]);

    /// <summary>The mean of <see cref="MeanField.Changes"/>.</summary>
    public double Change => meanField.Changes.Of(latest[Changes]);

    public float[] Biases => latest[Prior][..memberships.Columns];

    public double Coupling => latest[Prior][memberships.Width];

    public Classifier Gaussians => new(Dimensions, gaussians.Discriminant.Copy(), Biases);

    private int Dimensions => evidence.Coordinates.Scatter.Rows;

    /// <summary>[cluster][dimension, and then its size].</summary>
    private FloatMatrix Sums => new(latest[ClusterSums], evidence.Coordinates.Counted.Width);

    public void Refit()
    {
        sums.Into(readout[ClusterSums], memberships, evidence.Coordinates.Counted);
        Links.Gather();
        Links.CountInto(readout[LinkCounts]);
        meanField.Changes.SumInto(readout[Changes]);
        latest = readout.Read();
        gaussians.Update(Sums);
    }

    /// <summary>Writes [node][cluster]: the log-likelihood of its attributes, up to a constant of the node.</summary>
    public void Score(DeviceMatrix scores)
    {
        if (evidence.Words is not null)
        {
            evidence.Words.FitAndScore(memberships, wordTotals, scores);
            return;
        }

        discriminant.Values.Write(gaussians.Discriminant.Values);
        scores.SetProduct(evidence.Coordinates.Counted, discriminant);
    }

    /// <summary>As of the last scores, or null without words.</summary>
    public WordRule? ReadWords() => evidence.Words?.RuleOf(wordTotals, memberships.Columns);
}
