using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Auto;

/// <summary>
/// The points of a <see cref="HeldOutScore"/> in an arena of the host, and the likelihoods of any number of
/// clusterings of them, at any k.
/// </summary>
internal sealed class HeldOutPoints(Arena arena, FloatMatrix ownRows, FloatMatrix rowsFromOthers)
{
    /// <summary>Each may halve or double the belief in the predictions, which is range enough.</summary>
    public const int CouplingSteps = 6;

    /// <summary>A useless cluster loses nearly all its share in the first.</summary>
    private const int ShareSteps = 3;

    private readonly Backend backend = arena.Backend;
    private readonly HeldOutModels models = new(arena.Backend, ownRows, rowsFromOthers);
    private readonly PointColumns own = DevicePoints.Upload(arena, ownRows);
    private readonly PointColumns fromOthers = DevicePoints.Upload(arena, rowsFromOthers);
    private readonly DeviceArray<float> presence = DevicePoints.UploadPresence(arena, ownRows.Rows);

    /// <summary>Of the points under a single Gaussian, short of ln 2 pi for each coordinate.</summary>
    public double LikelihoodOfOne() => TiedGaussians.LogLikelihoodOfOne(models.OwnScatter, ownRows);

    /// <summary>Of each clustering, short of the same.</summary>
    /// <param name="alsoPlain">Whether the likelihood without the predictions is wanted.</param>
    public Likelihood[] Likelihoods(Grouping[] groupings, bool alsoPlain)
    {
        using var working = new Arena(backend);
        return Run(working, groupings, alsoPlain, out _);
    }

    /// <summary>The likelihood of one clustering, and its memberships, [point][cluster].</summary>
    [MethodImpl(AggressiveOptimization)]
    public (Likelihood Likelihood, FloatMatrix Memberships) Assess(Grouping grouping)
    {
        using var working = new Arena(backend);
        Likelihood likelihood = Run(working, [grouping], alsoPlain: false, out DeviceArray<float> space)[0];
        var byCluster = new FloatMatrix(grouping.K, own.Pitch);
        space.Read(byCluster.Values);

        var memberships = new FloatMatrix(ownRows.Rows, grouping.K);
        for (int cluster = 0; cluster < grouping.K; cluster++)
        {
            for (int point = 0; point < ownRows.Rows; point++)
            {
                memberships[point][cluster] = byCluster[cluster][point];
            }
        }
        return (likelihood, memberships);
    }

    private Likelihood[] Run(Arena working, Grouping[] groupings, bool alsoPlain, out DeviceArray<float> firstSpace)
    {
        int[] clusters = Array.ConvertAll(groupings, grouping => grouping.K);
        int maxClusters = clusters.Max();
        int modelLength = ClusteringLikelihoods.ModelLength(own.Dimensions, maxClusters);
        var fitted = new DeviceMatrix(working, groupings.Length, modelLength);
        double[] sharedDensities = new double[groupings.Length];
        fitted.Fill(() =>
        {
            HeldOutModels.Fitter fit = models.NewFitter(maxClusters);
            return (index, model) => sharedDensities[index] = fit(groupings[index], model);
        });

        long spaceLength = LabelPriorSpace.Length(own.Pitch, maxClusters);
        DeviceArray<float> results = working.AllocateUnset<float>(2 * groupings.Length);
        backend.Host.RunTasks(
            new ClusteringLikelihoods(
                own,
                fromOthers,
                presence,
                working.Share(clusters),
                maxClusters,
                groupings.Length,
                fitted,
                CouplingSteps,
                alsoPlain ? ShareSteps : 0,
                results,
                TaskWorkspaces.Allocate(working, groupings.Length, spaceLength, out firstSpace)
            )
        );

        var totals = new FloatMatrix(results.ToArray(), columns: 2);
        return
        [
            .. sharedDensities.Select(
                (shared, index) => new Likelihood(totals[index][0] + shared, totals[index][1] + shared)
            ),
        ];
    }
}

/// <summary>A label below K for each node. Some clusters may be empty.</summary>
internal sealed record Grouping(int[] Labels, int K);

/// <summary>The log-likelihood of all nodes' own attributes under one clustering.</summary>
/// <param name="GivenOthers">With each node's cluster predicted from the other nodes.</param>
/// <param name="Plain">
/// As a plain mixture. Its shares are fitted too, or a cluster that is of no use, such as a border, would lower this
/// and so seem to add to what the predictions gain.
/// </param>
internal readonly record struct Likelihood(double GivenOthers, double Plain);
