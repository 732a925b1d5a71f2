namespace Gfl.Cli.Messages;

/// <summary>The streams of one run.</summary>
/// <param name="Out">For results.</param>
/// <param name="Error">For progress, warnings and errors.</param>
/// <param name="Interactive">Whether <paramref name="Error"/> is a screen, which can be redrawn.</param>
/// <param name="Cancellation">Set when the user asks to stop.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool Interactive, CancellationToken Cancellation)
{
    public Terminal Silent() => new(TextWriter.Null, TextWriter.Null, Interactive: false, Cancellation);

    public void Warn(string warning) => Error.WriteLine($"warning: {Phrase.Printable(warning)}");

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Warn(warning);
        }
    }

    /// <summary>Runs work under a progress bar on a terminal, and with plain lines otherwise.</summary>
    /// <remarks>Neither is a <see cref="Progress{T}"/>, whose reports can overtake each other.</remarks>
    public T WithProgress<T>(Func<IProgress<FitProgress>, T> work) =>
        Interactive ? ProgressBar.Show(Error, work) : work(new ProgressLines(Error));
}
