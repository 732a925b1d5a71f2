using Gfl.Kernels.Decoding;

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
            ["tanh sampler"] = test => WithTanh(test, checks => checks.Sampler()),
            ["tanh gradient"] = test => WithTanh(test, checks => checks.Gradient()),
            ["tanh likelihood"] = test => WithTanh(test, checks => checks.Likelihood()),
            ["adam"] = test => new DecoderChecks(test).AdamSteps(),
            ["graph sweep"] = test => new GraphChecks(test).Sweep(),
            ["damped sweep"] = test => new GraphChecks(test).DampedSweeps(),
            ["averages"] = test => new GraphChecks(test).Averages(),
            ["link counts"] = test => new GraphChecks(test).CountsOfLinks(),
            ["products"] = LinearChecks.Products,
            ["transforms"] = test => new TransformChecks(test).Run(),
            ["limits"] = LimitChecks.Run,
            ["mean field"] = MeanFieldChecks.MeanFieldStep,
            ["prior step"] = MeanFieldChecks.LabelPriorStep,
            ["word scores"] = WordChecks.Scores,
            ["k-means"] = ClusteringChecks.KMeansStep,
            ["k-means runs"] = ClusteringRunChecks.KMeansRuns,
            ["silhouette"] = ClusteringChecks.SilhouetteScore,
            ["clustering runs"] = ClusteringRunChecks.Runs,
            ["hidden likelihoods"] = LikelihoodChecks.Likelihoods,
            ["consensus"] = test => new ConsensusChecks(test).Runs(),
        };

    /// <summary>The checks of what a device runs. The ensemble's kernels are for the host alone.</summary>
    public static IEnumerable<string> NamesFor(bool isRemote) =>
        All.Keys.Except(isRemote ? ["clustering runs", "hidden likelihoods", "consensus"] : []);

    public static Comparison[] Run(Backend backend, string check, CheckShape shape)
    {
        using var test = new CheckCase(backend, shape);
        return [.. All[check](test)];
    }

    /// <summary>Runs every check at every shape, and keeps the worst result for each output.</summary>
    public static List<Comparison> RunAll(Backend backend, IReadOnlyList<CheckShape> shapes)
    {
        List<Comparison> results = [];
        foreach (string check in NamesFor(backend.IsRemote))
        {
            foreach (CheckShape shape in shapes)
            {
                results.AddRange(Run(backend, check, shape));
            }
        }

        return [.. results.GroupBy(result => result.Name, Comparison.WorstOf)];
    }

    private static IEnumerable<Comparison> WithTanh(
        CheckCase test,
        Func<DecoderChecks, IEnumerable<Comparison>> check
    ) =>
        check(new DecoderChecks(test, Nonlinearity.Tanh))
            .Select(result => result with { Name = $"tanh: {result.Name}" });
}
