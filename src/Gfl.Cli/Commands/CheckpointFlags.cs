using System.CommandLine;
using Gfl.Cli.Messages;
using Gfl.Cli.Output;

namespace Gfl.Cli.Commands;

/// <summary>The flags that save a fit as it goes, and take it up again.</summary>
internal sealed class CheckpointFlags
{
    private const double DefaultSeconds = 10;

    private readonly Option<bool> resume;
    private readonly Option<string> seconds;

    public CheckpointFlags(Command command)
    {
        resume = command.Switch("--resume", "Go on from the checkpoint in --out, if there is one.");
        seconds = command.Text("--checkpoint-seconds", "X", "The shortest time between two checkpoints. [default: 10]");
    }

    /// <summary>Warns if there is a checkpoint and no --resume, or the reverse.</summary>
    public CheckpointFile Open(ParseResult arguments, string path, OutputFolder? writableFolder, Terminal terminal)
    {
        bool resuming = arguments.GetValue(resume);
        double intervalSeconds = arguments.Number<double>(seconds) ?? DefaultSeconds;
        var checkpoint = new CheckpointFile(path, writableFolder, intervalSeconds, resuming);
        if (resuming && !checkpoint.Exists)
        {
            terminal.Warn(Notice.Warning("no-checkpoint", "There is no checkpoint, so the fit starts afresh."));
        }
        else if (!resuming && checkpoint.Exists)
        {
            terminal.Warn(
                Notice.Warning(
                    "checkpoint-replaced",
                    $"{path} has a checkpoint, which this fit will replace. To go on from it, add --resume."
                )
            );
        }

        return checkpoint;
    }
}
