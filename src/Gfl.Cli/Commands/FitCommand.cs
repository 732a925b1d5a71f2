using System.Collections.Immutable;
using System.CommandLine;
using System.Diagnostics;
using Gfl.Cli.Messages;
using Gfl.Cli.Mpi;
using Gfl.Cli.Output;
using Gfl.Cli.Results;
using Gfl.IO;
using Gfl.IO.Files;
using Gfl.IO.Studies;
using Gfl.IO.Text;

namespace Gfl.Cli.Commands;

internal sealed class FitCommand : GflCommand
{
    private readonly StudyFlags input;
    private readonly Option<string> output;
    private readonly ModelFlags model;
    private readonly DeviceFlags device;
    private readonly MpiFlag mpi;
    private readonly CheckpointFlags checkpoints;
    private readonly OutputFlags outputs;

    public FitCommand(Terminal terminal)
        : base("fit", "Cluster the nodes of a graph.", terminal)
    {
        input = new StudyFlags(this);
        output = this.Text("--out", "DIR", "The folder for the results.", required: true);
        model = new ModelFlags(this);
        device = new DeviceFlags(this);
        mpi = new MpiFlag(this, "Share the nodes among MPI ranks.");
        checkpoints = new CheckpointFlags(this);
        outputs = new OutputFlags(this);
    }

    public override string Example =>
        "gfl fit --graph edges.csv --attributes monthly.csv --transform seasonal:12 --k 10 --out results";

    /// <summary>A row of a batch, on the batch's engine unless it asks for its own.</summary>
    public (FitRun Run, StagedFit? Files) RunRow(ParseResult arguments, Engine shared)
    {
        using Engine? own = device.AreGiven(arguments) ? device.Open(arguments) : null;
        return Run(arguments, own ?? shared, shards: null, Terminal, threads: 1);
    }

    protected override int Execute(ParseResult arguments) =>
        mpi.OnEveryRank(arguments, Terminal, world => ExecuteOnRank(arguments, world));

    private static void Announce(Dataset data, Engine engine, IShards? shards, Terminal terminal)
    {
        string size = $"{data.Graph.Nodes} nodes, {data.Graph.Edges} edges, {data.Attributes.Columns} attributes";
        string ranks = shards is null ? "" : $", on each of {shards.Count} ranks";
        terminal.Error.WriteLine($"{size}. Device: {Phrase.Lower(engine.Device)} ({engine.Description}){ranks}.");
    }

    private int ExecuteOnRank(ParseResult arguments, MpiWorld? world)
    {
        using Engine engine = device.OpenAlike(arguments, world);
        Terminal terminal = world?.Index > 0 ? Terminal.Silent() : Terminal;
        (FitRun run, StagedFit? files) = Run(
            arguments,
            engine,
            world,
            terminal,
            threads: device.Threads(arguments, world)
        );
        files?.Commit();
        terminal.Out.WriteLine($"{run.Headline()} Results are in {arguments.GetValue(output)}.");
        return ExitCode.Done;
    }

    /// <summary>Every shard reads and fits, and the first one writes.</summary>
    private (FitRun Run, StagedFit? Files) Run(
        ParseResult arguments,
        Engine engine,
        MpiWorld? shards,
        Terminal terminal,
        int threads
    )
    {
        FitOptions options = model.Read(arguments);
        StudyRequest request = input.Read(arguments) with
        {
            SumColumn = options.MinSum?.Name,
            Shards = shards,
            Threads = threads,
            WantsImages = outputs.WantReport(arguments),
        };
        string path = arguments.GetRequiredValue(output);

        bool writes = shards is null || shards.Index == 0;
        OutputFolder? folder = writes ? new OutputFolder(path, ResultFiles.OfFit, request.Files) : null;
        try
        {
            CheckpointFile checkpoint = checkpoints.Open(arguments, path, folder, terminal);
            string? command = terminal.IsHosted ? null : ShellCommand.Of(arguments);
            FitRun run = ReadAndFit(command, request, options, engine, checkpoint, terminal);
            if (folder is null)
            {
                return (run, null);
            }

            ResultFiles.StageFit(folder, run, outputs.WantReport(arguments), threads, outputs.WantArrays(arguments));
            return (run, new StagedFit(folder, checkpoint));
        }
        catch
        {
            folder?.Dispose();
            throw;
        }
    }

    private static FitRun ReadAndFit(
        string? command,
        StudyRequest request,
        FitOptions options,
        Engine engine,
        CheckpointFile checkpoint,
        Terminal terminal
    )
    {
        var clock = Stopwatch.StartNew();
        IShards? shards = request.Shards;
        engine.PrepareFit(options, () => request.Files.SelectMany(InputPaths.FilesAt).Sum(file => file.Length));
        Dataset data = terminal.WhileReading(() => StudyLoader.Load(request, terminal.Cancellation));
        options = data.WithAmounts(options);
        terminal.Warn(data.Notices);
        TimeSpan readingTime = clock.Elapsed;

        // By the first stage, the engine has chosen its device.
        var stages = new StageClock
        {
            BeforeFirstStage = () => Announce(data, engine, shards, terminal),
            BetweenSteps = ForcedCollection.CollectIfGrown,
        };
        FitResult result = terminal.WithProgress(progress =>
        {
            stages.Listener = progress;
            return engine.Fit(data.Graph, data.Attributes, options, stages, checkpoint, shards, terminal.Cancellation);
        });

        stages.Begin("Finding levels and markers");
        Task levels =
            request.Threads > 1 ? Task.Run(() => result.FindLevels(terminal.Cancellation)) : Task.CompletedTask;
        ImmutableArray<Marker> markers = result.Markers(data.Attributes, shards, terminal.Cancellation);
        levels.GetAwaiter().GetResult();
        var run = new FitRun
        {
            Ids = data.Ids,
            Samples = data.Samples,
            Coordinates = data.Coordinates,
            Data = data,
            InputNotices = data.Notices,
            Result = result,
            Levels = result.FindLevels(terminal.Cancellation),
            Markers = markers,
            Device = engine.Device,
            Command = command,
            IsSharded = shards?.Count > 1,
            ReadingTime = readingTime,
            Stages = stages.Stop(),
            FittingTime = clock.Elapsed - readingTime,
        };
        terminal.Note(run.Notices);
        terminal.Warn(run.FitNotices);
        return run;
    }
}
