using Gfl.Admm.Fitting;
using Gfl.Nn;

namespace Gfl.Admm.Paper;

/// <summary>
/// The paper's preset after its fit: k-means on the priors, and new nodes by ADMM with the decoder held still.
/// </summary>
/// <param name="Coordinates">
/// The fitted nodes' <see cref="PriorInference.OwnEvidence"/>, which calibrates the rule for nodes without a graph.
/// </param>
internal sealed record FittedPaper(DecoderWeights Weights, FloatMatrix Coordinates) : IFittedPreset
{
    /// <summary>Fused priors leave no variance to divide by.</summary>
    private const double MinVariance = 1e-6;

    public bool IsNonlinear => true;

    public FoundClusters Cluster(Backend backend, PriorFit fit, IProgress<FitProgress>? progress = null)
    {
        progress?.Report(new FitProgress("Clustering", Fraction: 1));
        ChosenClusters chosen = SilhouetteChoice.Cluster(
            backend,
            fit.Mu,
            fit.Options.Clusters!.Value,
            fit.Options.Seed
        );
        int clusters = chosen.Labels.Max() + 1;
        var centroids = Centroids.Of(fit.Mu, chosen.Labels);
        double variance = MinVariance + (centroids.Inertia(fit.Mu, chosen.Labels) / fit.Mu.Values.Length);
        var onPriors = Classifier.OfNearestMean(centroids.Means, variance);
        var onCoordinates = Classifier.OfGaussians(backend, Coordinates, chosen.Labels, clusters);
        var rule = new MixtureRule(onPriors, onCoordinates.WithEqualOdds());
        FloatMatrix memberships = onPriors.Memberships(backend, fit.Mu);
        return new FoundClusters(chosen.Labels, memberships, rule, chosen.Scores, Points: fit.Mu)
        {
            Range = fit.Options.Clusters.Value,
            Notices = clusters > 1 && PriorCollapse.Happened(fit.Mu) ? [PriorCollapse.Warning] : [],
        };
    }

    public InferredNodes Predict(Backend backend, PriorFit fit, IClusterRule rule, Graph graph, AttributeTable table)
    {
        var observed = new FloatMatrix(fit.Preprocessor.ToDense(table), Weights.Shape.Outputs);
        FloatMatrix complete = NeighbourFill.Apply(
            graph,
            observed,
            hiddenNodes: [],
            Shards.Single,
            backend.Cancellation
        );

        var inference = new PriorInference(backend, Weights, graph, complete, Shards.Single);
        try
        {
            FloatMatrix mu = inference.Priors(fit.Options, fit.Lambda);
            FloatMatrix coordinates = inference.OwnEvidence(fit.Options);

            var spaces = new ClusterSpaces(graph, mu, coordinates);
            return new InferredNodes(mu, coordinates, rule.Memberships(backend, spaces));
        }
        catch (FitFailedException)
        {
            // The same chains held on the fitted rows, and a prediction has no step size to lower.
            throw new FitFailedException(
                "the Langevin chains diverged, as they do when new rows lie far outside the fitted data. "
                    + "Check that they are in the same units"
            );
        }
    }
}
