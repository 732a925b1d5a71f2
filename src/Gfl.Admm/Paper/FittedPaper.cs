using Gfl.Admm.Clusters;
using Gfl.Admm.Features;
using Gfl.Admm.Numerics;
using Gfl.Admm.Presets;
using Gfl.Admm.Sharding;
using Gfl.Admm.Storage;
using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;
using Gfl.Nn;

namespace Gfl.Admm.Paper;

/// <summary>The paper's preset after its fit: k-means on the priors, and new nodes by ADMM with the decoder held still.</summary>
/// <param name="Weights">The decoder.</param>
/// <param name="Coordinates">The fitted nodes' <see cref="OwnEvidence"/>, which calibrates the rule for nodes without a graph.</param>
internal sealed record FittedPaper(DecoderWeights Weights, FloatMatrix Coordinates) : IFittedPreset
{
    public bool IsNonlinear => true;

    /// <summary>Each node's E(z | y) under a prior mean of zero, which no neighbour has touched.</summary>
    public static FloatMatrix OwnEvidence(
        Backend backend,
        DecoderWeights weights,
        FitOptions options,
        Graph graph,
        FloatMatrix ownRows,
        Shards shards
    ) => Infer(backend, weights, options with { Iterations = 1, Gamma = null }, graph, ownRows, lambda: 0, shards);

    public FoundClusters Cluster(Backend backend, PriorFit fit)
    {
        (int[] labels, ClusterScore[] scores) = SilhouetteChoice.Cluster(
            backend,
            fit.Mu,
            fit.Options.Clusters!.Value,
            fit.Options.Seed
        );
        var rule = new ClusterRule(
            NearestMean(fit.Mu, labels),
            SoftClustering.FitTo(backend, Coordinates, labels, labels.Max() + 1)
        );
        return new(labels, SoftClustering.Classify(backend, fit.Mu, rule.OnPriors), rule, scores, fit.Mu);
    }

    public (FloatMatrix Mu, FloatMatrix Memberships) Predict(
        Backend backend,
        PriorFit fit,
        ClusterRule rule,
        Graph graph,
        AttributeTable table
    )
    {
        FloatMatrix attributes = NeighbourFill.Apply(
            graph,
            new(fit.Preprocessor.ToDense(table), Weights.Shape.Outputs),
            [],
            Shards.Single
        );
        FloatMatrix mu = Infer(backend, Weights, fit.Options, graph, attributes, fit.Lambda, Shards.Single);
        FloatMatrix coordinates = OwnEvidence(backend, Weights, fit.Options, graph, attributes, Shards.Single);
        return (mu, rule.Memberships(backend, new(graph, mu, coordinates, coordinates)));
    }

    public void Write(Archive archive)
    {
        archive.PutWeights(Weights);
        archive.Put("coordinates", Coordinates.Values);
    }

    private static FloatMatrix Infer(
        Backend backend,
        DecoderWeights weights,
        FitOptions options,
        Graph graph,
        FloatMatrix ownRows,
        double lambda,
        Shards shards
    )
    {
        var settings = new PaperSettings(options with { AdamSteps = 0 });
        using var arena = new Arena(backend);
        var admm = new PaperAdmm(arena, graph, ownRows, settings, lambda, shards, weights);
        while (admm.History.Count < settings.Iterations)
        {
            admm.Iterate();
        }

        return admm.DownloadMu().WithColumns(settings.Latent);
    }

    /// <summary>The rule of k-means, as equal spherical Gaussians with the variance that the clusters leave.</summary>
    private static Classifier NearestMean(FloatMatrix points, int[] labels)
    {
        int[] sizes = Labels.Sizes(labels);
        var means = new DoubleMatrix(sizes.Length, points.Columns);
        for (int entry = 0; entry < points.Values.Length; entry++)
        {
            means[labels[entry / points.Columns], entry % points.Columns] +=
                points.Values[entry] / sizes[labels[entry / points.Columns]];
        }

        double variance =
            1e-6
            + points
                .Values.Select(
                    (value, entry) => Math.Pow(value - means[labels[entry / points.Columns], entry % points.Columns], 2)
                )
                .Average();
        var discriminant = DoubleMatrix.Of(
            Sizes.RoundUp(points.Columns + 1, 4),
            SoftAssign.WidthFor(sizes.Length),
            (k, cluster) =>
                cluster >= sizes.Length || k > points.Columns
                    ? 0
                    : (
                        k < points.Columns
                            ? means[cluster, k]
                            : -Vectors.Dot(means.Row(cluster), means.Row(cluster)) / 2
                    ) / variance
        );
        return new(points.Columns, discriminant.ToTable(), new float[sizes.Length], Coupling: 0);
    }
}
