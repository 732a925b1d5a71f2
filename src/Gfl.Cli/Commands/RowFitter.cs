using System.CommandLine;
using Gfl.Cli.Batches;
using Gfl.Cli.Messages;
using Gfl.Cli.Output;
using Gfl.Cli.Results;

namespace Gfl.Cli.Commands;

/// <summary>Runs a row of a batch through a silent fit command, so that it means what the same flags would.</summary>
internal sealed class RowFitter : IRowFitter
{
    private readonly FitCommand fit;
    private readonly RootCommand parser;

    public RowFitter(Terminal terminal)
    {
        fit = new FitCommand(terminal.Silent());
        parser = new RootCommand { fit };
    }

    public (FitRun Run, StagedFit Files) Fit(BatchRow row, string folder, Engine engine)
    {
        ParseResult arguments = Parsing.Strictly(parser, row.CommandLine(folder));
        (FitRun run, StagedFit? files) = fit.RunRow(arguments, engine);
        return (run, files!);
    }
}
