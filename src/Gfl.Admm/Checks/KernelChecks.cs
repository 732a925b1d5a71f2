using Gfl.Kernels.Backends;

namespace Gfl.Admm.Checks;

/// <summary>Every kernel against its reference. The tests and a user's check of their own GPU both run these.</summary>
internal static class KernelChecks
{
    public static IReadOnlyDictionary<string, Func<CheckCase, IEnumerable<Comparison>>> All =>
        new Dictionary<string, Func<CheckCase, IEnumerable<Comparison>>>
        {
            ["sampler"] = test => new DecoderChecks(test).Sampler(),
            ["gradient"] = test => new DecoderChecks(test).Gradient(),
            ["likelihood"] = test => new DecoderChecks(test).Likelihood(),
            ["adam"] = test => new DecoderChecks(test).AdamSteps(),
            ["graph sweep"] = GraphChecks.Sweep,
            ["damped sweep"] = GraphChecks.DampedSweep,
            ["products"] = LinearChecks.Products,
            ["soft assignment"] = ClusteringChecks.SoftAssignment,
            ["k-means"] = ClusteringChecks.KMeansStep,
            ["silhouette"] = ClusteringChecks.SilhouetteScore,
        };

    public static Comparison[] Run(Backend backend, string check, CheckShape shape)
    {
        using var test = new CheckCase(backend, shape);
        return [.. All[check](test)];
    }
}
