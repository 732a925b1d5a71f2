namespace Gfl.Cli.Input.Formats;

/// <summary>What every reader of one load shares.</summary>
internal sealed record ReadContext(InputRequest Request, List<string> Warnings, CancellationToken Cancellation);
