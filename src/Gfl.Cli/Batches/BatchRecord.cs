using System.Text.Json;
using System.Text.Json.Nodes;
using Gfl.Cli.Output;
using Gfl.Cli.Results;

namespace Gfl.Cli.Batches;

/// <summary>How a row ended. It is kept in the row's folder, where a rerun and the other ranks find it.</summary>
internal sealed class BatchRecord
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

    private const string FileName = ".gfl-batch.json";

    private readonly JsonObject fields;

    private BatchRecord(JsonObject fields) => this.fields = fields;

    public bool IsDone => Field("status") == "done";

    public string Message => Field("message");

    /// <summary>One for each of <see cref="Columns"/>.</summary>
    public IEnumerable<string> Cells => Columns.Select(Field);

    public static BatchRecord Done(string signature, FitRun run)
    {
        var fields = new JsonObject
        {
            ["signature"] = signature,
            ["status"] = "done",
            ["nodes"] = run.Ids.Count,
            ["edges"] = run.Result.Model.Graph.Edges,
            ["attributes"] = run.Result.AttributesUsed.Length,
            ["k"] = run.Result.K,
            ["lambda"] = run.Result.Lambda,
            ["seconds"] = Math.Round(run.Seconds, digits: 3),
            ["message"] = string.Join(' ', run.Warnings),
        };
        return new BatchRecord(fields);
    }

    public static BatchRecord Failed(string message) =>
        new BatchRecord(new JsonObject { ["status"] = "failed", ["message"] = message });

    /// <summary>Null if there is none, or a kill cut it short.</summary>
    public static BatchRecord? Read(string folder)
    {
        string path = PathIn(folder);
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            JsonNode? json = JsonNode.Parse(File.ReadAllText(path));
            return json is JsonObject fields ? new BatchRecord(fields) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Whether the folder holds the results of this very row.</summary>
    public static bool IsFinished(string folder, BatchRow row)
    {
        bool isSameRow = Read(folder) is BatchRecord earlier && earlier.Field("signature") == row.Signature();
        return isSameRow && ResultFiles.HasClusters(folder);
    }

    public static void Forget(string folder)
    {
        string path = PathIn(folder);
        if (File.Exists(path))
        {
            File.Delete(path);
        }
    }

    public void Write(string folder)
    {
        DirectoryInfo created = Directory.CreateDirectory(folder);
        File.WriteAllText(PathIn(created.FullName), fields.ToJsonString());
    }

    private static string PathIn(string folder) => Path.Combine(folder, FileName);

    private string Field(string name) => fields[name]?.ToString() ?? "";
}
