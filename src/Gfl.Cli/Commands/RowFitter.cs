using System.CommandLine;
using Gfl.Cli.Batches;
using Gfl.Cli.Messages;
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

    public FitRun Fit(BatchRow row, string folder, Engine engine)
    {
        ParseResult arguments = Parsing.Strictly(parser, row.CommandLine(folder));
        return fit.RunRow(arguments, engine);
    }
}
