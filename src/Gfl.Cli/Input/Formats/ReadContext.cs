namespace Gfl.Cli.Input;

/// <summary>What every reader of one load shares.</summary>
internal sealed record ReadContext(InputRequest Request, Reading Reading);
