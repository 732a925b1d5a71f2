using Spectre.Console;

namespace Gfl.Cli.Messages;

/// <summary>Progress on a screen, as a bar that goes when the work ends.</summary>
internal sealed class ProgressBar(ProgressTask task) : IProgress<FitProgress>
{
    public static T Show<T>(TextWriter screen, Func<IProgress<FitProgress>, T> work)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(screen) });
        ProgressColumn[] columns =
        [
            new TaskDescriptionColumn(),
            new ProgressBarColumn(),
            new PercentageColumn(),
            new RemainingTimeColumn(),
        ];
        Progress display = console.Progress().AutoClear(enabled: true).Columns(columns);
        return display.Start(context =>
        {
            ProgressTask task = context.AddTask("Preparing", maxValue: 1);
            return work(new ProgressBar(task));
        });
    }

    public void Report(FitProgress value)
    {
        task.Description = Markup.Escape(value.Stage);
        task.Value = value.Fraction;
    }
}
