using Gfl.Cli.Input.Text;

namespace Gfl.Cli.Input.Formats;

/// <summary>What every reader of one load shares.</summary>
internal sealed record ReadContext(InputRequest Request, Reading Reading);
