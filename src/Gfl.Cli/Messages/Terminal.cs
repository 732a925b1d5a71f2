using System.Diagnostics;
using Gfl.IO.Text;

namespace Gfl.Cli.Messages;

/// <summary>The streams of one run.</summary>
/// <param name="Out">For results.</param>
/// <param name="Error">For progress, warnings and errors.</param>
/// <param name="Interactive">Whether <paramref name="Error"/> is a screen, which can be redrawn.</param>
/// <param name="Cancellation">Set when the user asks to stop.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool Interactive, CancellationToken Cancellation)
{
    private static readonly TimeSpan BetweenSignsOfLife = TimeSpan.FromSeconds(3);

    /// <summary>Whether Python or R started the run, on files of its own.</summary>
    public bool IsHosted { get; init; }

    public Terminal Silent() => this with { Out = TextWriter.Null, Error = TextWriter.Null, Interactive = false };

    /// <summary>Prints the warnings among them.</summary>
    public void Warn(params IEnumerable<Notice> notices)
    {
        foreach (Notice warning in notices.Where(notice => notice.IsWarning))
        {
            Error.WriteLine($"warning: {Line(warning)}");
        }
    }

    /// <summary>Prints the notes among them, as one block.</summary>
    public void Note(IEnumerable<Notice> notices)
    {
        string[] lines = [.. notices.Where(notice => !notice.IsWarning).Select(note => $"  {Line(note)}")];
        if (lines.Length > 0)
        {
            Error.WriteLine(string.Join(Error.NewLine, ["notes:", .. lines]));
        }
    }

    /// <summary>Prints the notes, and then the warnings.</summary>
    public void Tell(IReadOnlyList<Notice> notices)
    {
        Note(notices);
        Warn(notices);
    }

    /// <summary>Runs work under a progress bar on a terminal, and with plain lines otherwise.</summary>
    /// <remarks>Neither is a <see cref="Progress{T}"/>, whose reports can overtake each other.</remarks>
    public T WithProgress<T>(Func<IProgress<FitProgress>, T> work) =>
        Interactive ? ProgressBar.Show(Error, work) : work(new ProgressLines(Error));

    /// <summary>Readers cannot tell what share is done, so a long read shows only its time.</summary>
    public T WhileReading<T>(Func<T> read)
    {
        var clock = Stopwatch.StartNew();
        bool isWatched = Interactive || IsHosted;
        using Timer? ticks = isWatched ? new Timer(Tick, state: null, BetweenSignsOfLife, BetweenSignsOfLife) : null;
        return read();

        void Tick(object? state) => Error.WriteLine($"Reading the input ({clock.Elapsed.TotalSeconds:F0} s)");
    }

    private static string Line(Notice notice) => $"{Phrase.Printable(FlagSpelling.Of(notice.Text))} [{notice.Code}]";
}
