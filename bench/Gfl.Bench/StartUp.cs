using System.CommandLine;
using System.Globalization;
using Gfl.Cli.Commands;

namespace Gfl.Bench;

/// <summary>
/// Fits so small that starting, reading and writing are most of them, beside those of another commit.
/// </summary>
internal static class StartUp
{
    private const int Rounds = 31;
    private const int BatchRounds = 9;
    private const int BatchRows = 300;
    private const string Fit = "fit --graph grid/edges.csv --attributes grid/attributes.csv --out out";

    public static Command Command()
    {
        var command = new Command("start", "Fits of 144 nodes, alone and in a batch, against another commit.");
        Option<string> against = command.Text("--against", "COMMIT", "The one to compare with.", required: true);
        command.SetAction(arguments => Compare(arguments.GetRequiredValue(against)));
        return command;
    }

    private static void Compare(string commit)
    {
        using var processes = new Processes();
        processes.Write("grid", Simulation.Draw(Scenario.Grid, 144));
        processes.Run("git", ["clone", "--quiet", "--no-checkout", Processes.Repository, "other"]);
        processes.Run("git", ["-C", "other", "checkout", "--quiet", commit]);
        var other = new Build(processes.At("other"), processes.Publish(processes.At("other"), "other-program"));
        var own = new Build(Processes.Repository, processes.Publish(Processes.Repository, "program"));

        Markdown.Header("milliseconds", commit, "this checkout", "ratio");
        Time("`gfl fit`", Rounds, other, own, build => processes.Run(build.Program, Fit.Split(' ')).Seconds);
        Time("`gfl.fit`", Rounds, other, own, build => SecondsInPython(processes, build));
        WriteBatch(processes);
        Time("`gfl batch`, for each row", BatchRounds, other, own, build => SecondsPerRow(processes, build));
    }

    /// <summary>The two take turns, so that a busy moment slows both.</summary>
    private static void Time(string name, int count, Build other, Build own, Func<Build, double> seconds)
    {
        (double Other, double Own)[] rounds =
        [
            .. Enumerable.Range(0, count).Select(_ => (seconds(other), seconds(own))),
        ];
        double before = rounds.Select(round => round.Other).Order().ElementAt(count / 2);
        double now = rounds.Select(round => round.Own).Order().ElementAt(count / 2);
        Markdown.Row(name, $"{1000 * before:F1}", $"{1000 * now:F1}", $"{before / now:F1}");
    }

    private static void WriteBatch(Processes processes)
    {
        List<string> manifest = ["name,graph,attributes"];
        for (int row = 0; row < BatchRows; row++)
        {
            processes.Write($"grid{row}", Simulation.Draw(Scenario.Grid, 144, row));
            manifest.Add($"fit{row},grid{row}/edges.csv,grid{row}/attributes.csv");
        }

        File.WriteAllLines(processes.At("manifest.csv"), manifest);
    }

    /// <summary>Into a new folder each time, or the rows would be skipped.</summary>
    private static double SecondsPerRow(Processes processes, Build build) =>
        processes.Run(build.Program, ["batch", "manifest.csv", "--no-report", "--out", $"{Guid.NewGuid()}"]).Seconds
        / BatchRows;

    private static double SecondsInPython(Processes processes, Build build)
    {
        string[] environment = [$"PYTHONPATH={build.Checkout}/bindings/python/src", $"GFL_PROGRAM={build.Program}"];
        string script = Path.Combine(Processes.Repository, "bench", "first_fit.py");
        string printed = processes.Run("env", [.. environment, Processes.Python, script, "grid"]).Output;
        return double.Parse(printed, CultureInfo.InvariantCulture);
    }

    private sealed record Build(string Checkout, string Program);
}
