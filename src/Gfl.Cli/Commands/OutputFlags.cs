using System.CommandLine;

namespace Gfl.Cli.Commands;

/// <summary>The flags that choose the files of a clustering.</summary>
internal sealed class OutputFlags(Command command)
{
    private readonly Option<bool> noReport = command.Switch("--no-report", "Leave out report.html.");
    private readonly Option<bool> npz = AddNpz(command);

    public static Option<bool> AddNpz(Command command) =>
        command.Switch("--npz", "Write results.npz in place of the CSV and GeoJSON files.");

    public bool WantReport(ParseResult arguments) => !arguments.GetValue(noReport);

    public bool WantArrays(ParseResult arguments) => arguments.GetValue(npz);
}
