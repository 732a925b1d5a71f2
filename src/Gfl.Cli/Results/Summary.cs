using System.Text.Json;
using System.Text.Json.Nodes;
using Gfl.Cli.Messages;
using Gfl.IO;
using Gfl.IO.Text;

namespace Gfl.Cli.Results;

/// <summary>summary.json. Its names are a contract with users' programs, so they are spelled out here.</summary>
internal static class Summary
{
    public static void Write(Stream stream, FitRun run)
    {
        using var writer = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        Describe(run).WriteTo(writer);
    }

    public static JsonObject Describe(FitRun run)
    {
        FitResult result = run.Result;
        Graph graph = result.Model.Graph;
        return new JsonObject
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
            ["k_runners_up"] = run.RunnersUp().ToJsonArray(k => k),
            ["cluster_sizes"] = ClusterSizes(result),
            ["cluster_stability"] = result.Stability.ToJsonArray(stability => Math.Round(stability, digits: 3)),
            ["levels"] = run.Levels.ToJsonArray(level => level),
            ["samples"] = (run.Samples ?? []).Distinct().ToJsonArray(name => name),
            ["batches"] = result.Model.Batches.Distinct().ToJsonArray(name => name),
            ["outliers"] = result.Outliers.ToJsonArray(node => run.Ids[node]),
            ["warnings"] = run.Warnings.ToJsonArray(warning => warning),
            ["notes"] = run.Notes.ToJsonArray(note => note),
            ["notices"] = run.Notices.ToJsonArray(Describe),
            ["decisions"] = (run.Data?.Decisions ?? []).ToJsonArray(Describe),
            ["graph"] = run.Data?.GraphSource,
            ["components"] = graph.Components,
            ["islands"] = graph.Islands,
            ["loops_dropped"] = graph.LoopsDropped,
            ["duplicate_edges_merged"] = graph.DuplicatesMerged,
            ["missing_values"] = run.Data?.MissingValues,
            ["settings"] = Settings(result.Options),
            ["lambda_scores"] = result.LambdaScores.ToJsonArray(Describe),
            ["k_scores"] = result.ClusterScores.ToJsonArray(Describe),
            ["residuals"] = result.Residuals.ToJsonArray(Describe),
            ["columns_used"] = result.AttributesUsed.ToJsonArray(name => name),
            ["timings"] = Timings(run),
        };
    }

    /// <summary>JSON has no NaN and no infinity.</summary>
    public static double? FiniteOrNull(double value) => double.IsFinite(value) ? value : null;

    private static JsonArray ClusterSizes(FitResult result)
    {
        IEnumerable<KeyValuePair<int, int>> sizeByCluster = result.Clusters.CountBy(cluster => cluster);
        return sizeByCluster.OrderBy(entry => entry.Key).ToJsonArray(entry => entry.Value);
    }

    private static JsonObject Settings(FitOptions options)
    {
        return new JsonObject
        {
            ["preset"] = Phrase.Lower(options.Preset),
            ["transform"] = options.Transform.ToString(),
            ["decoder"] = Phrase.Lower(options.Decoder),
            ["activation"] = Phrase.Lower(options.Activation),
            ["k"] = new JsonArray(options.Clusters?.Least, options.Clusters?.Most),
            ["lambda"] = options.Lambdas.ToJsonArray(lambda => lambda),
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
            ["min_sum"] = options.MinSum is MinimumSum sum
                ? new JsonObject { ["column"] = sum.Name, ["least"] = sum.Least }
                : null,
        };
    }

    private static JsonObject Describe(Notice notice)
    {
        return new JsonObject
        {
            ["kind"] = notice.IsWarning ? "warning" : "note",
            ["code"] = notice.Code,
            ["text"] = notice.Text,
        };
    }

    private static JsonObject Describe(Decision decision)
    {
        return new JsonObject
        {
            ["file"] = decision.File,
            ["subject"] = decision.Subject,
            ["answer"] = decision.Answer,
            ["reason"] = decision.Reason,
            ["flag"] = FlagSpelling.Of(decision.Option),
        };
    }

    private static JsonObject Describe(LambdaScore tried) =>
        new JsonObject { ["lambda"] = tried.Lambda, ["score"] = FiniteOrNull(tried.Score) };

    private static JsonObject Describe(ClusterScore tried) =>
        new JsonObject { ["k"] = tried.K, ["score"] = FiniteOrNull(tried.Score) };

    private static JsonObject Describe(Residuals step)
    {
        return new JsonObject
        {
            ["primal"] = FiniteOrNull(step.Primal),
            ["dual"] = FiniteOrNull(step.Dual),
            ["fused_share"] = step.FusedShare,
        };
    }

    private static JsonObject Timings(FitRun run)
    {
        return new JsonObject
        {
            ["read_seconds"] = run.ReadingTime.TotalSeconds,
            ["fit_seconds"] = run.FittingTime.TotalSeconds,
            ["stages"] = run.Stages.ToJsonArray(stage => new JsonObject
            {
                ["stage"] = stage.Key,
                ["wall_seconds"] = stage.Value.TotalSeconds,
            }),
        };
    }
}
