using System.CommandLine;
using Gfl.Cli.Batches;
using Gfl.Cli.Messages;
using Gfl.Cli.Mpi;
using Gfl.Cli.Output;

namespace Gfl.Cli.Commands;

internal sealed class BatchCommand : GflCommand
{
    private readonly Argument<string> manifest = new("manifest")
    {
        Description = "A table with a row for each fit: a name, and any flags of fit as columns.",
        HelpName = "MANIFEST.csv",
    };
    private readonly Option<string> output;
    private readonly DeviceFlags device;
    private readonly MpiFlag mpi;
    private readonly Option<bool> noReport;

    public BatchCommand(Terminal terminal)
        : base("batch", "Run many fits in one process.", terminal)
    {
        Add(manifest);
        output = this.Text(
            "--out",
            "DIR",
            "The folder for the results. It gets a folder for each row, and the summary batch.csv.",
            required: true
        );
        device = new DeviceFlags(this);
        mpi = new MpiFlag(this, "Share the rows among MPI ranks.");
        noReport = this.Switch("--no-report", "Leave out every report.html.");
    }

    public override string Example => "gfl batch manifest.csv --out results --no-report";

    protected override int Execute(ParseResult arguments) =>
        mpi.OnEveryRank(arguments, Terminal, world => ExecuteOnRank(arguments, world));

    /// <summary>Every rank fits its share of the rows, and the first one writes the table.</summary>
    private int ExecuteOnRank(ParseResult arguments, MpiWorld? world)
    {
        string manifestPath = arguments.GetRequiredValue(manifest);
        string root = arguments.GetRequiredValue(output);
        List<Notice> notices = [];
        List<BatchRow> rows = Manifest.Read(manifestPath, new FitCommand(Terminal), notices);
        if (arguments.GetValue(noReport))
        {
            rows = rows.ConvertAll(row => row.WithSwitch(noReport.Name));
        }

        if (world?.Index > 0)
        {
            RunPending(arguments, rows, world);
            return ExitCode.Done;
        }

        using var folder = new OutputFolder(root, [BatchTable.FileName], inputs: [manifestPath]);
        Terminal.Tell(notices);
        int rowsRun = RunPending(arguments, rows, world);

        var table = new BatchTable(folder, rows);
        table.Write();
        table.Print(Terminal, rowsRun);
        return table.AllAreDone ? ExitCode.Done : ExitCode.Failed;
    }

    /// <returns>How many rows were run, on all ranks.</returns>
    private int RunPending(ParseResult arguments, List<BatchRow> rows, MpiWorld? world)
    {
        var runner = new BatchRunner(arguments.GetRequiredValue(output), () => new RowFitter(Terminal), Terminal.Error);
        List<BatchRow> pending = runner.Pending(rows, world);
        using (Engine engine = device.Open(arguments, world))
        {
            runner.Run(pending, engine, device.Chosen(arguments), device.Threads(arguments, world));
        }

        // The sum also makes the first rank wait until every record is written.
        double[] rowsRun = [pending.Count];
        world?.Sum(rowsRun);
        return (int)rowsRun[0];
    }
}
