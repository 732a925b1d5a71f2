using Gfl.Admm.Regions;

namespace Gfl.Admm.Fitting;

/// <summary>The last step of a fit, from priors to numbered clusters.</summary>
/// <param name="Model">What can be stored, and applied to new nodes.</param>
/// <param name="Stability">Of each cluster, or empty.</param>
/// <param name="Notices">Those of the priors, and then those of the clusters.</param>
/// <param name="Regionalisation">Where coarser and finer clusters are looked for.</param>
internal sealed record ClusteredFit(
    FittedModel Model,
    float[] NodeConfidence,
    double[] Stability,
    ClusterScore[] Scores,
    Notice[] Notices,
    Regionalisation Regionalisation
)
{
    /// <summary>
    /// Below this, a cluster shares fewer nodes with its match in another clustering than it does not.
    /// </summary>
    private const double MinStability = 0.5;

    /// <summary>Each node's cluster at each of <see cref="FitOptions.OtherClusters"/>.</summary>
    public int[][] Others { get; private init; } = [];

    public static ClusteredFit From(Backend backend, PriorFit fit, IProgress<FitProgress>? progress)
    {
        ClusteredFit result = Cluster(backend, fit, progress);
        foreach (int k in fit.Options.OtherClusters)
        {
            progress?.Report(new FitProgress($"Clustering at k = {k}", Fraction: 1));
            ClusteredFit other = Cluster(backend, fit with { Options = fit.Options.At(k) }, progress: null);
            IEnumerable<Notice> warnings = other.Notices.Except(result.Notices).Where(notice => notice.IsWarning);
            result = result with
            {
                Others = [.. result.Others, other.Model.Clusters],
                Notices =
                [
                    .. result.Notices,
                    .. warnings.Select(warning => warning with { Text = $"At k = {k}: {warning.Text}" }),
                ],
            };
        }

        return result;
    }

    private static ClusteredFit Cluster(Backend backend, PriorFit fit, IProgress<FitProgress>? progress)
    {
        FoundClusters found = fit.Preset.Cluster(backend, fit, progress);
        FitOptions options = fit.Options with { Clusters = found.Range, Chosen = fit.Options.Chosen };
        List<Notice> notices = [.. fit.Log.Notices, .. options.IsConstrained ? [] : Shortfall(found), .. found.Notices];
        var problem = new Regionalisation(
            fit.Graph,
            found.OwnPoints ?? found.Points,
            found.Points,
            Minimums.Of(options),
            options.Contiguous
        )
        {
            Cancellation = backend.Cancellation,
        };
        int[] constrained = RegionConstraints.Apply(problem, found.Labels, options, notices);
        int[] clusters = Labels.BySize(constrained);
        double[] stability = found.Stability?.Of(clusters) ?? [];

        // The other clusterings knew no constraints, so they may differ for that reason alone.
        notices.AddRange(options.IsConstrained ? [] : Instability(stability));
        backend.Cancellation.ThrowIfCancellationRequested();

        int[] likeliest = found.Memberships.ArgMax();
        int[] clusterOfComponent = Confidence.ClusterOfComponents(found.Memberships.Columns, likeliest, clusters);
        float[] confidence = Confidence.Of(backend, found.Memberships, likeliest, clusters);
        var model = new FittedModel(
            fit with
            {
                Options = options,
            },
            found.Rule,
            clusters,
            clusterOfComponent,
            NodeNames: []
        );
        return new ClusteredFit(model, confidence, stability, found.Scores, [.. notices], problem);
    }

    private static IEnumerable<Notice> Shortfall(FoundClusters found)
    {
        int count = Labels.Sizes(found.Labels).Count(size => size > 0);
        if (count < found.Range.Least)
        {
            yield return Notice.Warning(
                "priors-fused",
                $"Only {count} of the {found.Range.Least} clusters asked for came out, "
                    + "because the priors are fused or alike. Try a smaller lambda."
            );
        }
    }

    private static IEnumerable<Notice> Instability(double[] stability)
    {
        IEnumerable<int> clusters = Enumerable.Range(0, stability.Length);
        string[] unstable =
        [
            .. clusters.Where(cluster => stability[cluster] < MinStability).Select(cluster => $"{cluster}"),
        ];
        if (unstable.Length > 0)
        {
            yield return Notice.Note(
                "unstable-clusters",
                "Some clusters are unstable, which means that other clusterings that fit as well do not have them: "
                    + $"{Wording.List(unstable)}."
            );
        }
    }
}
