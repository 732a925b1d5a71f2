using System.CommandLine;
using System.Globalization;
using Gfl.Cli.Commands;

namespace Gfl.Bench;

/// <summary>A fit so small that starting is most of it, beside the same fit by another commit.</summary>
internal static class StartUp
{
    private const int Rounds = 31;
    private const string Fit = "fit --graph grid/edges.csv --attributes grid/attributes.csv --out out";

    public static Command Command()
    {
        var command = new Command("start", "A fit of 144 nodes as a process and from Python, against another commit.");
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
        Time("`gfl fit`", other, own, build => processes.Run(build.Program, Fit.Split(' ')).Seconds);
        Time("`gfl.fit`", other, own, build => SecondsInPython(processes, build));
    }

    /// <summary>The two take turns, so that a busy moment slows both.</summary>
    private static void Time(string name, Build other, Build own, Func<Build, double> seconds)
    {
        (double Other, double Own)[] rounds =
        [
            .. Enumerable.Range(0, Rounds).Select(_ => (seconds(other), seconds(own))),
        ];
        double before = rounds.Select(round => round.Other).Order().ElementAt(Rounds / 2);
        double now = rounds.Select(round => round.Own).Order().ElementAt(Rounds / 2);
        Markdown.Row(name, $"{1000 * before:F0}", $"{1000 * now:F0}", $"{before / now:F1}");
    }

    private static double SecondsInPython(Processes processes, Build build)
    {
        string[] environment = [$"PYTHONPATH={build.Checkout}/bindings/python/src", $"GFL_PROGRAM={build.Program}"];
        string script = Path.Combine(Processes.Repository, "bench", "first_fit.py");
        string printed = processes.Run("env", [.. environment, Processes.Python, script, "grid"]).Output;
        return double.Parse(printed, CultureInfo.InvariantCulture);
    }

    private sealed record Build(string Checkout, string Program);
}
