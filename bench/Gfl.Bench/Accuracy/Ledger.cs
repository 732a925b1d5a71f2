using System.Collections.Concurrent;
using System.Text.Json;
using Gfl.Admm.Fitting;
using Gfl.Admm.Storage;

namespace Gfl.Bench;

/// <summary>
/// Every finished attempt of a study, a line each, so that a stopped run goes on where it was. A line counts only for
/// the build, the settings and the data that made it.
/// </summary>
internal sealed class Ledger
{
    private readonly string path;
    private readonly string build;
    private readonly ConcurrentDictionary<string, Attempt> done = [];

    public Ledger(string path, string build)
    {
        this.path = path;
        this.build = build;

        // A kill can leave the last line unfinished.
        string[] whole = File.Exists(path) ? File.ReadAllText(path).Split('\n')[..^1] : [];
        File.WriteAllText(path, string.Concat(whole.Select(line => $"{line}\n")));
        foreach (string[] cells in whole.Select(line => line.Split('\t')))
        {
            done[cells[0]] = JsonSerializer.Deserialize<Attempt>(cells[1])!;
        }
    }

    public Attempt Run(Method method, LabelledGraph set, int k, int seed)
    {
        string data = string.Join(' ', InputHash.Of(set.Graph, set.Attributes, Shards.Single));
        string inputs = BuildStamp.OfText($"{method.Recipe} {set.Transform} {data}");
        return done.GetOrAdd($"{build}|{inputs}|{set.Name}|{method.Name}|{k}|{seed}", key =>
        {
            Attempt attempt = method.Run(set, k, seed);
            lock (done)
            {
                File.AppendAllText(path, $"{key}\t{JsonSerializer.Serialize(attempt)}\n");
            }

            return attempt;
        });
    }
}
