using System.Text.Json;
using System.Text.Json.Nodes;
using Gfl.Cli.Output;

namespace Gfl.Cli.Parallel;

/// <summary>How a row of a batch ended. It is kept in the row's folder, where a rerun and the other ranks find it.</summary>
internal static class BatchRecord
{
    public static readonly string[] Columns =
    [
        "status",
        "nodes",
        "edges",
        "attributes",
        "k",
        "lambda",
        "seconds",
        "message",
    ];

    private const string Name = ".gfl-batch.json";

    public static JsonObject Done(BatchRow row, FitRun run) =>
        new()
        {
            ["signature"] = row.Signature,
            ["status"] = "done",
            ["nodes"] = run.Ids.Count,
            ["edges"] = run.Result.Model.Graph.Edges,
            ["attributes"] = run.Result.AttributesUsed.Length,
            ["k"] = run.Result.K,
            ["lambda"] = run.Result.Lambda,
            ["seconds"] = Math.Round((run.Reading + run.Fitting).TotalSeconds, 3),
            ["message"] = string.Join(' ', run.Warnings),
        };

    public static JsonObject Failed(string message) => new() { ["status"] = "failed", ["message"] = message };

    public static bool IsFinished(string folder, BatchRow row) =>
        (string?)Read(folder)?["signature"] == row.Signature && File.Exists(Path.Combine(folder, "clusters.csv"));

    public static void Forget(string folder)
    {
        if (File.Exists(Path.Combine(folder, Name)))
        {
            File.Delete(Path.Combine(folder, Name));
        }
    }

    public static void Write(string folder, JsonObject record) =>
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(folder).FullName, Name), record.ToJsonString());

    /// <summary>Null if there is none, or a kill cut it short.</summary>
    public static JsonObject? Read(string folder)
    {
        try
        {
            return File.Exists(Path.Combine(folder, Name))
                ? JsonNode.Parse(File.ReadAllText(Path.Combine(folder, Name))) as JsonObject
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
