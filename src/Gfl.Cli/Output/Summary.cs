using System.Text.Json;
using System.Text.Json.Nodes;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Output;

/// <summary>summary.json. Its names are a contract with users' programs, so they are spelled out here.</summary>
internal static class Summary
{
    public static void Write(Stream stream, FitRun run)
    {
        using var writer = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" });
        Describe(run).WriteTo(writer);
    }

    public static JsonObject Describe(FitRun run)
    {
        (Graph graph, FitResult result) = (run.Result.Model.Graph, run.Result);
        return new()
        {
            ["nodes"] = graph.Nodes,
            ["edges"] = graph.Edges,
            ["attributes"] = result.AttributesUsed.Length,
            ["k"] = result.K,
            ["lambda"] = result.Lambda,
            ["device"] = Phrase.Lower(run.Device),
            ["seed"] = result.Options.Seed,
            ["status"] = result.Status == FitStatus.Converged ? "converged" : "iteration-limit",
            ["decoder"] = result.NonlinearDecoder ? "nonlinear" : "linear",
            ["k_runners_up"] = List(RunnersUp(result), k => k),
            ["cluster_sizes"] = List(result.Clusters.CountBy(cluster => cluster).OrderBy(size => size.Key), size =>
                size.Value
            ),
            ["warnings"] = List(run.Warnings, warning => warning),
            ["graph"] = run.Data?.GraphSource,
            ["components"] = graph.Components,
            ["islands"] = graph.Islands,
            ["loops_dropped"] = graph.LoopsDropped,
            ["duplicate_edges_merged"] = graph.DuplicatesMerged,
            ["missing_values"] = run.Data?.MissingValues,
            ["settings"] = Settings(result.Options),
            ["lambda_scores"] = List(result.LambdaScores, tried => new JsonObject
            {
                ["lambda"] = tried.Lambda,
                ["score"] = Finite(tried.Score),
            }),
            ["k_scores"] = List(result.ClusterScores, tried => new JsonObject
            {
                ["k"] = tried.K,
                ["score"] = Finite(tried.Score),
            }),
            ["residuals"] = List(result.Residuals, step => new JsonObject
            {
                ["primal"] = Finite(step.Primal),
                ["dual"] = Finite(step.Dual),
                ["fused_share"] = step.FusedShare,
            }),
            ["columns_used"] = List(result.AttributesUsed, name => name),
            ["timings"] = new JsonObject
            {
                ["read_seconds"] = run.Reading.TotalSeconds,
                ["fit_seconds"] = run.Fitting.TotalSeconds,
            },
        };
    }

    public static int[] RunnersUp(FitResult result) =>
        [.. result.ClusterScores.OrderByDescending(tried => tried.Score).Skip(1).Take(2).Select(tried => tried.K)];

    private static JsonObject Settings(FitOptions options) =>
        new()
        {
            ["preset"] = Phrase.Lower(options.Preset),
            ["transform"] = options.Transform.ToString(),
            ["k"] = new JsonArray(options.Clusters?.Least, options.Clusters?.Most),
            ["lambda"] = List(options.Lambdas, lambda => lambda),
            ["latent_dim"] = options.LatentDimensions,
            ["hidden"] = new JsonArray(options.Hidden?.First, options.Hidden?.Second),
            ["samples"] = options.Samples,
            ["langevin_steps"] = options.LangevinSteps,
            ["step_size"] = options.StepSize,
            ["iterations"] = options.Iterations,
            ["adam_steps"] = options.AdamSteps,
            ["learning_rate"] = options.LearningRate,
            ["gamma"] = options.Gamma,
            ["holdout"] = options.Holdout,
            ["noise_variance"] = options.NoiseVariance,
            ["contiguous"] = options.Contiguous,
            ["min_size"] = options.MinSize,
        };

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> describe) =>
        new([.. items.Select(describe)]);

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;
}
