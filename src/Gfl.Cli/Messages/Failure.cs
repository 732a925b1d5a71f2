using Gfl.IO.Text;

namespace Gfl.Cli.Messages;

/// <summary>The errors that users can meet. Any other exception is a bug and keeps its stack trace.</summary>
internal static class Failure
{
    public static bool IsExpected(Exception error) =>
        error
            is InputException
                or FitFailedException
                or IOException
                or UnauthorizedAccessException
                or OutOfMemoryException
                or OperationCanceledException;

    public static string Describe(Exception error)
    {
        string message = error switch
        {
            OutOfMemoryException => "out of memory. Lower --samples or --latent-dim, or use fewer attributes",
            IOException => $"the results could not be written, and earlier ones are untouched: {error.Message}",
            _ when IsExpected(error) => FlagSpelling.Of(error.Message),
            _ => error.ToString(),
        };
        return Phrase.Printable(message);
    }

    /// <summary>Prints the error, and returns its exit code.</summary>
    public static int Report(Exception error, Terminal terminal)
    {
        if (error is OperationCanceledException)
        {
            terminal.Error.WriteLine(Interruption.Message);
            return ExitCode.Interrupted;
        }

        terminal.Error.WriteLine($"gfl: error: {Describe(error)}");
        return error is InputException ? ExitCode.BadInput : ExitCode.Failed;
    }
}

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;
}
