using System.Collections.Concurrent;
using System.Text.Json;

namespace Gfl.Bench;

/// <summary>Every finished attempt of a study, a line each, so that a stopped run goes on where it was.</summary>
internal sealed class Ledger
{
    private readonly string path;
    private readonly ConcurrentDictionary<string, Attempt> done = [];

    public Ledger(string path)
    {
        this.path = path;

        // A kill can leave the last line unfinished.
        string[] whole = File.Exists(path) ? File.ReadAllText(path).Split('\n')[..^1] : [];
        File.WriteAllText(path, string.Concat(whole.Select(line => $"{line}\n")));
        Array.ForEach(whole, line =>
            done[line.Split('\t')[0]] = JsonSerializer.Deserialize<Attempt>(line.Split('\t')[1])!
        );
    }

    public Attempt Run(Method method, LabelledGraph set, int k, int seed) =>
        done.GetOrAdd($"{set.Name}|{method.Name}|{k}|{seed}", key =>
        {
            Attempt attempt = method.Run(set, k, seed);
            lock (done)
            {
                File.AppendAllText(path, $"{key}\t{JsonSerializer.Serialize(attempt)}\n");
            }

            return attempt;
        });
}
