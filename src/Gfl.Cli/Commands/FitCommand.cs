using System.CommandLine;
using System.Diagnostics;
using Gfl.Cli.Input;
using Gfl.Cli.Messages;
using Gfl.Cli.Output;
using Gfl.Cli.Parallel;

namespace Gfl.Cli.Commands;

internal sealed class FitCommand : GflCommand
{
    private readonly InputFlags input;
    private readonly ModelFlags model;
    private readonly DeviceFlags device;
    private readonly Option<string> output,
        checkpointSeconds;
    private readonly Option<bool> resume,
        noReport;

    public FitCommand(Terminal terminal)
        : base(
            "fit",
            "Cluster the nodes of a graph.",
            "gfl fit --graph edges.csv --attributes monthly.csv --transform seasonal:12 --k 10 --out results",
            terminal
        )
    {
        input = new(this);
        output = this.Text("--out", "DIR", "The folder for the results.", required: true);
        model = new(this);
        device = new(this, "Share the nodes among MPI ranks.");
        resume = this.Switch("--resume", "Go on from the checkpoint in --out, if there is one.");
        checkpointSeconds = this.Text("--checkpoint-seconds", "X", "The least time between checkpoints. [default: 10]");
        noReport = this.Switch("--no-report", "Leave out report.html.");
    }

    /// <summary>A row of a batch, on the batch's engine unless it asks for its own.</summary>
    public FitRun RunRow(ParseResult arguments, Engine shared)
    {
        using Engine? own = device.AreGiven(arguments) ? device.Open(arguments) : null;
        return Run(arguments, own ?? shared, null, Terminal);
    }

    protected override int Execute(ParseResult arguments) => device.OnEveryRank(arguments, Terminal, mpi =>
        {
            using Engine engine = device.Open(arguments, mpi);
            Terminal terminal = mpi?.Index > 0 ? Terminal.Silent() : Terminal;
            terminal.Out.WriteLine(
                $"{Run(arguments, engine, mpi, terminal).Headline} Results are in {arguments.GetValue(output)}."
            );
            return ExitCode.Done;
        });

    /// <summary>Every shard reads and fits, and the first one writes.</summary>
    private FitRun Run(ParseResult arguments, Engine engine, Mpi? shards, Terminal terminal)
    {
        var clock = Stopwatch.StartNew();
        FitOptions options = model.Read(arguments);
        InputRequest request = input.Read(arguments);
        string path = arguments.GetRequiredValue(output);
        using OutputFolder? folder = shards?.Index > 0 ? null : new(path, ResultFiles.Names, request.Files);
        var checkpoint = new CheckpointFile(
            path,
            folder,
            arguments.Number<double>(checkpointSeconds) ?? 10,
            arguments.GetValue(resume)
        );
        if (checkpoint.Exists != arguments.GetValue(resume))
        {
            terminal.Warn([
                checkpoint.Exists
                    ? $"{path} has a checkpoint, which this fit will replace. To go on from it, add --resume."
                    : "There is no checkpoint, so the fit starts afresh.",
            ]);
        }

        Dataset data = DatasetLoader.Load(
            request with
            {
                Table = request.Table with { Shards = shards },
            },
            terminal.Cancellation
        );
        terminal.Warn(data.Warnings);
        terminal.Error.WriteLine(
            $"{data.Graph.Nodes} nodes, {data.Graph.Edges} edges, {data.Attributes.Columns} attributes. Device: {Phrase.Lower(engine.Device)} ({engine.Description}){(shards is null ? "" : $", on each of {shards.Count} ranks")}."
        );

        TimeSpan reading = clock.Elapsed;
        FitResult result = terminal.WithProgress(progress =>
            engine.Fit(data.Graph, data.Attributes, options, progress, checkpoint, shards, terminal.Cancellation)
        );
        terminal.Warn(result.Warnings);
        var run = new FitRun(
            data.Ids,
            data,
            result,
            engine.Device,
            CommandLine(arguments),
            reading,
            clock.Elapsed - reading
        )
        {
            Profiles = arguments.GetValue(noReport) ? null : new(data.Attributes, result, shards),
        };
        if (folder is not null)
        {
            ResultFiles.Write(folder, run, withReport: !arguments.GetValue(noReport));
            checkpoint.Delete();
        }

        return run;
    }
}
