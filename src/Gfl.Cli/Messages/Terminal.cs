using System.Diagnostics;
using Spectre.Console;

namespace Gfl.Cli.Messages;

/// <summary>The streams of one run. Results go to <paramref name="Out"/>; progress and warnings to <paramref name="Error"/>.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool Interactive, CancellationToken Cancellation)
{
    public Terminal Silent() => new(TextWriter.Null, TextWriter.Null, Interactive: false, Cancellation);

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Error.WriteLine($"warning: {Phrase.Printable(warning)}");
        }
    }

    /// <summary>Runs work under a progress bar on a terminal, and with plain lines otherwise.</summary>
    public T WithProgress<T>(Func<IProgress<FitProgress>, T> work) => Interactive ? WithBar(work) : work(PlainLines());

    private T WithBar<T>(Func<IProgress<FitProgress>, T> work) =>
        AnsiConsole
            .Create(new() { Out = new AnsiConsoleOutput(Error) })
            .Progress()
            .AutoClear(true)
            .Columns(
                new TaskDescriptionColumn(),
                new ProgressBarColumn(),
                new PercentageColumn(),
                new RemainingTimeColumn()
            )
            .Start(context =>
            {
                ProgressTask task = context.AddTask("Preparing", maxValue: 1);
                return work(
                    new Reporter(report =>
                        (task.Description, task.Value) = (Markup.Escape(report.Stage), report.Fraction)
                    )
                );
            });

    private Reporter PlainLines()
    {
        var clock = Stopwatch.StartNew();
        (string? stage, double lastLine) = (null, 0);
        return new(report =>
        {
            double now = clock.Elapsed.TotalSeconds;
            if (report.Stage != stage || now - lastLine >= 5)
            {
                (stage, lastLine) = (report.Stage, now);
                string left =
                    now >= 2 && report.Fraction > 0
                        ? $", about {now * (1 - report.Fraction) / report.Fraction:F0} s left"
                        : "";
                Error.WriteLine($"{stage} ({100 * report.Fraction:F0}%{left})");
            }
        });
    }

    // Progress<T> would post to the thread pool, where reports can overtake each other.
    private sealed class Reporter(Action<FitProgress> report) : IProgress<FitProgress>
    {
        public void Report(FitProgress value) => report(value);
    }
}
