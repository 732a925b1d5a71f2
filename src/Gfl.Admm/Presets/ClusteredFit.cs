using Gfl.Admm.Clusters;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Presets;

/// <summary>The last step of a fit, from priors to numbered clusters.</summary>
/// <param name="Model">What can be stored, and applied to new nodes.</param>
/// <param name="NodeConfidence">How sure each node's cluster is.</param>
/// <param name="Scores">Of each k tried.</param>
/// <param name="Warnings">Those of the priors, and then those of the clusters.</param>
internal sealed record ClusteredFit(FittedModel Model, float[] NodeConfidence, ClusterScore[] Scores, string[] Warnings)
{
    private const string BlockModelWarning =
        "The links join unlike nodes in a pattern, so the clusters also follow which nodes link to which. "
        + "Asking for lambda 0, instead of leaving it to be chosen, turns this off.";

    public static ClusteredFit From(Backend backend, PriorFit fit)
    {
        FoundClusters found = fit.Preset.Cluster(backend, fit);
        List<string> warnings = [.. fit.Log.Warnings, .. WarningsAbout(found, fit.Options)];
        int[] constrained = RegionConstraints.Apply(fit.Graph, found.Points, found.Labels, fit.Options, warnings);
        int[] clusters = Labels.BySize(constrained);

        int[] clusterOfComponent = Confidence.ClusterOfComponents(found.Memberships, clusters);
        float[] confidence = Confidence.Of(found.Memberships, clusters);
        var model = new FittedModel(fit, found.Rule, clusters, clusterOfComponent, NodeNames: []);
        return new ClusteredFit(model, confidence, found.Scores, [.. warnings]);
    }

    private static IEnumerable<string> WarningsAbout(FoundClusters found, FitOptions options)
    {
        int count = found.Labels.Distinct().Count();
        int asked = options.Clusters!.Value.Least;
        if (count < asked)
        {
            yield return $"Only {count} of the {asked} clusters asked for came out, "
                + "because the priors are fused or alike. Try a smaller lambda.";
        }

        if (found.Rule.Blocks is not null)
        {
            yield return BlockModelWarning;
        }
    }
}
