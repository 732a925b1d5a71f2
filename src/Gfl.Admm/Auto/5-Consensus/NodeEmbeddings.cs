namespace Gfl.Admm.Auto;

/// <summary>
/// The nodes that the ensemble clusters, seen in several ways. Every table is [node][latent dimension].
/// </summary>
/// <param name="Own">What each node's own attributes say.</param>
/// <param name="FromOthers">What the other nodes say of each node, when its own attributes are hidden.</param>
/// <param name="Path">The priors under weaker and stronger penalties.</param>
/// <param name="ByDirection">Whether only the direction of a prior carries meaning, as for words.</param>
internal sealed record NodeEmbeddings(
    Graph Graph,
    FloatMatrix Own,
    FloatMatrix FromOthers,
    PriorsAtLambda[] Path,
    bool ByDirection
)
{
    /// <summary>Whether the priors are pulled together at all.</summary>
    public required bool AreSmoothed { get; init; }

    public int Nodes => Graph.Nodes;

    public int Dimensions => Own.Columns;

    /// <summary>An empty batch whose sources are the priors of the path.</summary>
    public ClusteringBatch NewBatch(int k) => new(Array.ConvertAll(Path, step => step.Priors), k);

    /// <summary>The first dimensions of the priors at one step of the path, as they are clustered.</summary>
    public PointSpace Space(int step, int dimensions, double whitening = 0) =>
        new(step, Path[step].Scales(dimensions, whitening), ByDirection && dimensions > 1);
}

/// <summary>The priors under one penalty.</summary>
/// <param name="Priors">Along their principal axes, the widest first.</param>
/// <param name="Squares">The sum of squares along each axis.</param>
/// <param name="GetsRandomStarts">False for priors that are there only to show fine detail to a dendrogram.</param>
internal sealed record PriorsAtLambda(FloatMatrix Priors, double[] Squares, bool GetsRandomStarts)
{
    /// <summary>Of the widest axis' sum of squares. Below it an axis is rounding error.</summary>
    private const double MinShare = 1e-6;

    public static PriorsAtLambda AlongPrincipalAxes(Backend backend, FloatMatrix priors, bool getsRandomStarts)
    {
        Eigenpairs axes = backend.Cross(priors, priors).Eigen(priors.Columns);
        return new PriorsAtLambda(backend.Times(priors, axes.Vectors), axes.Values, getsRandomStarts);
    }

    /// <summary>What divides each of the first dimensions by a power of its spread.</summary>
    public float[] Scales(int dimensions, double whitening)
    {
        float[] scales = new float[dimensions];
        for (int axis = 0; axis < dimensions; axis++)
        {
            double share = Math.Max(MinShare, Squares[axis] / (Squares[0] + double.Epsilon));
            scales[axis] = (float)Math.Pow(share, -whitening / 2);
        }

        return scales;
    }
}
