using System.CommandLine;
using System.Diagnostics;
using Gfl.Cli.Commands;

namespace Gfl.Bench;

/// <summary>How long a job goes on after it is cancelled, at moments spread over its whole length.</summary>
internal static class CancellationLatency
{
    public static Command Command()
    {
        var command = new Command("cancel", "The time from cancellation to return, in every stage of a fit.");
        Option<string> nodes = command.Text("--nodes", "N", "The size of the grid. [default: 100000]");
        Option<string> moments = command.Text("--moments", "N", "How often each job is cancelled. [default: 40]");
        command.SetAction(arguments =>
            Run(arguments.Number<int>(nodes) ?? 100_000, arguments.Number<int>(moments) ?? 40)
        );
        return command;
    }

    private static void Run(int nodes, int moments)
    {
        var grid = Simulation.Draw(Scenario.Grid, nodes);
        AttributeTable inBatches = grid.Attributes.WithBatches(
            Enumerable.Range(0, nodes).Select(node => $"{node % 4}")
        );
        using var engine = new Engine(Device.Cpu);
        FitResult fitted = engine.Fit(grid.Graph, grid.Attributes);
        var paper = new FitOptions
        {
            Preset = Preset.Paper,
            Lambdas = [1],
            Samples = 2,
            Iterations = 2,
            AdamSteps = 2,
            Clusters = (4, 4),
        };
        var regions = new FitOptions
        {
            Clusters = (5, 5),
            Contiguous = true,
            MinSize = nodes / 6,
        };
        Action<CancellationToken> Fit(AttributeTable table, FitOptions? options = null) =>
            token => engine.Fit(grid.Graph, table, options, cancellation: token);

        Markdown.Header("job", "seconds", "median wait, ms", "longest wait, ms", "at second");
        Measure("fit", moments, () => Fit(grid.Attributes));
        Measure("fit in batches", moments, () => Fit(inBatches));
        Measure("fit at k = 100", moments, () => Fit(grid.Attributes, new FitOptions { Clusters = (100, 100) }));
        Measure("paper's fit", moments, () => Fit(grid.Attributes, paper));
        Measure("regions", moments, () => token => engine.Recluster(fitted.Model, regions, token));
        Measure("predict", moments, () => token => engine.Predict(fitted.Model, grid.Attributes, grid.Graph, token));
        Measure("markers", moments, () => token => fitted.Markers(grid.Attributes, cancellation: token));
        Measure("levels", moments, () => Levels(engine.Recluster(fitted.Model, (4, 4))));
        Measure("contiguous levels", moments, () => Levels(engine.Recluster(fitted.Model, (4, 4), contiguous: true)));

        static Action<CancellationToken> Levels(FitResult fresh) => token => fresh.FindLevels(token);
    }

    private static void Measure(string name, int moments, Func<Action<CancellationToken>> prepare)
    {
        prepare()(CancellationToken.None);
        Action<CancellationToken> job = prepare();
        var clock = Stopwatch.StartNew();
        job(CancellationToken.None);
        TimeSpan whole = clock.Elapsed;

        IEnumerable<TimeSpan> delays = Enumerable.Range(0, moments).Select(moment => whole * moment / moments);
        (TimeSpan Delay, double Wait)[] waits =
        [
            .. delays.Select(delay => (delay, Wait(prepare(), delay))).OrderBy(each => each.Item2),
        ];
        Markdown.Row(
            name,
            $"{whole.TotalSeconds:F2}",
            $"{waits[moments / 2].Wait:F0}",
            $"{waits[^1].Wait:F0}",
            $"{waits[^1].Delay.TotalSeconds:F2}"
        );
    }

    /// <summary>In milliseconds, and 0 if the job ended first.</summary>
    private static double Wait(Action<CancellationToken> job, TimeSpan delay)
    {
        using var source = new CancellationTokenSource();
        var sinceCancelled = new Stopwatch();
        using CancellationTokenRegistration started = source.Token.Register(sinceCancelled.Start);
        source.CancelAfter(delay);
        try
        {
            job(source.Token);
        }
        catch (OperationCanceledException) when (source.IsCancellationRequested) { }

        return sinceCancelled.Elapsed.TotalMilliseconds;
    }
}
