using System.Diagnostics;

namespace Gfl.Cli.Results;

/// <summary>Times the stages of a fit by its reports of progress. A stage lasts until the next is reported.</summary>
internal sealed class StageClock : IProgress<FitProgress>
{
    private readonly Stopwatch sinceReport = Stopwatch.StartNew();
    private readonly OrderedDictionary<string, TimeSpan> times = [];
    private string? stage;

    /// <summary>Where the reports go on to.</summary>
    public IProgress<FitProgress>? Listener { get; set; }

    /// <summary>Called at each report, and at the end. Its time goes to the stage that was under way.</summary>
    public Action? BetweenSteps { get; init; }

    public Action? BeforeFirstStage { get; init; }

    public void Report(FitProgress value)
    {
        Begin(value.Stage);
        Listener?.Report(value);
    }

    /// <summary>Starts a stage that is not shown, or with null ends the last.</summary>
    public void Begin(string? next)
    {
        if (stage is null)
        {
            BeforeFirstStage?.Invoke();
        }

        BetweenSteps?.Invoke();

        if (stage is not null)
        {
            times[stage] = times.GetValueOrDefault(stage) + sinceReport.Elapsed;
        }

        stage = next;
        sinceReport.Restart();
    }

    /// <summary>Ends the last stage, and gives them all in order.</summary>
    public KeyValuePair<string, TimeSpan>[] Stop()
    {
        Begin(next: null);
        return [.. times];
    }
}
