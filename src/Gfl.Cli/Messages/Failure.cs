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

    public static string Describe(Exception error) =>
        Phrase.Printable(
            error switch
            {
                OutOfMemoryException => "out of memory. Lower --samples or --latent-dim, or use fewer attributes",
                IOException => $"the results could not be written, and earlier ones are untouched: {error.Message}",
                _ => IsExpected(error) ? error.Message : error.ToString(),
            }
        );

    /// <summary>Prints the error, and returns its exit code.</summary>
    public static int Report(Exception error, Terminal terminal)
    {
        terminal.Error.WriteLine(
            error is OperationCanceledException ? "gfl: interrupted" : $"gfl: error: {Describe(error)}"
        );
        return error switch
        {
            OperationCanceledException => ExitCode.Interrupted,
            InputException => ExitCode.BadInput,
            _ => ExitCode.Failed,
        };
    }
}
