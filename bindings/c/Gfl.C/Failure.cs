namespace Gfl.C;

/// <summary>gfl_status.</summary>
internal enum Status
{
    Ok,
    BadInput,
    Failed,
    Cancelled,
    OutOfMemory,
    FileError,
    Misuse,
    Unavailable,
}

/// <summary>An error of this binding's own.</summary>
internal sealed class StatusException(Status status, string message) : Exception(message)
{
    public Status Status => status;
}

internal static class Failure
{
    public static (Status Status, string Cause) Describe(Exception error) =>
        error switch
        {
            StatusException own => (own.Status, error.Message),
            InputException => (Status.BadInput, Spelling.Of(error.Message)),
            FitFailedException => (Status.Failed, Spelling.Of(error.Message)),
            OperationCanceledException => (Status.Cancelled, "the job was cancelled"),
            IOException or UnauthorizedAccessException => (Status.FileError, error.Message),
            _ => (Status.Failed, $"a fault in Gfl itself: {error}"),
        };
}
