using System.CommandLine;
using Gfl.Cli.Commands;

namespace Gfl.Bench;

/// <summary>
/// A million cells from an .h5ad file to all results, against the shortest script, and then ten million.
/// </summary>
internal static class ManyCells
{
    private const int Million = 1_000_000;
    private const int Rounds = 5;
    private const string Slice = "merfish-19";
    private const string Regions = "8";

    public static Command Command()
    {
        var command = new Command(
            "cells",
            "A million cells from a file, against a script. Needs anndata and scikit-learn."
        );
        Option<string> data = command.Text("--data", "DIR", "The data sets. [default: ../shared/data]");
        Option<bool> tenMillion = command.Switch(
            "--ten-million",
            "Also fit so many. Needs 16 GB of memory and 10 of disk."
        );
        command.SetAction(arguments =>
        {
            string slice = Path.GetFullPath(Path.Combine(arguments.GetValue(data) ?? StudyData.DefaultFolder, Slice));
            Run(slice, arguments.GetValue(tenMillion));
        });
        return command;
    }

    private static void Run(string slice, bool alsoTenMillion)
    {
        using var processes = new Processes();
        processes.Peer("draw_cells.py", slice, $"{Million}", "cells");
        Usage Ours() => processes.Gfl($"fit --attributes cells/cells.h5ad --k {Regions} --out out --device cpu");
        Usage Script() => processes.Peer("smooth_cells.py", "cells/cells.h5ad", Regions, "script.csv");

        (Usage Ours, Usage Script)[] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => (Ours(), Script()))];
        double ofMillion = Median(rounds.Select(round => round.Ours)).Seconds;
        Markdown.Header("program", "cells", "seconds", "times gfl's on a million", "peak MB", "ARI");
        Row("script", Million, Median(rounds.Select(round => round.Script)), "script.csv");
        Row("gfl", Million, Median(rounds.Select(round => round.Ours)), "out/clusters.csv");
        long reportBytes = new FileInfo(processes.At("out/report.html")).Length;
        if (alsoTenMillion)
        {
            processes.Peer("draw_cells.py", slice, $"{10 * Million}", "cells");
            Row("gfl", 10 * Million, Ours(), "out/clusters.csv");
        }

        Console.WriteLine($"\nThe report on a million cells has {reportBytes / 1e6:F1} MB.");

        void Row(string program, int cells, Usage usage, string clusters) =>
            Markdown.Row(
                program,
                $"{cells:N0}",
                $"{usage.Seconds:F1}",
                $"{usage.Seconds / ofMillion:F2}",
                $"{usage.PeakMegabytes:F0}",
                $"{processes.Compare("cells/labels.csv", clusters).Ari:F3}"
            );
    }

    private static Usage Median(IEnumerable<Usage> runs) => runs.OrderBy(run => run.Seconds).ElementAt(Rounds / 2);
}
