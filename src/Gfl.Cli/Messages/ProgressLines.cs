using System.Diagnostics;

namespace Gfl.Cli.Messages;

/// <summary>Progress in a log: a line when a stage starts, and one every few seconds while it lasts.</summary>
internal sealed class ProgressLines(TextWriter log) : IProgress<FitProgress>
{
    private const double SecondsBetweenLines = 5;
    private const double SecondsBeforeEstimate = 2;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private string? stage;
    private double lastLineSeconds;

    public void Report(FitProgress value)
    {
        double seconds = clock.Elapsed.TotalSeconds;
        if (value.Stage == stage && seconds - lastLineSeconds < SecondsBetweenLines)
        {
            return;
        }

        stage = value.Stage;
        lastLineSeconds = seconds;
        log.WriteLine($"{stage} ({100 * value.Fraction:F0}%{TimeLeft(seconds, value.Fraction)})");
    }

    private static string TimeLeft(double seconds, double fraction)
    {
        bool canEstimate = seconds >= SecondsBeforeEstimate && fraction > 0;
        return canEstimate ? $", about {seconds * (1 - fraction) / fraction:F0} s left" : "";
    }
}
