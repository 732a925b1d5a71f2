using System.CommandLine;
using System.Diagnostics;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Messages;
using Gfl.Cli.Output;

namespace Gfl.Cli.Commands;

internal sealed class ClusterCommand : GflCommand
{
    private readonly Option<string> modelFile,
        clusters,
        output;
    private readonly RegionFlags regions;
    private readonly DeviceFlags device;

    public ClusterCommand(Terminal terminal)
        : base(
            "cluster",
            "Try another number of clusters without refitting.",
            "gfl cluster --model results/model.gfl --k 6 --out six",
            terminal
        )
    {
        modelFile = this.Text("--model", "FILE", "A model.gfl from fit.", required: true);
        clusters = this.Text("--k", "N|A..B", "The number of clusters, or a range to choose from.", required: true);
        output = this.Text("--out", "DIR", "The folder for the results.", required: true);
        regions = new(this);
        device = new(this);
    }

    protected override int Execute(ParseResult arguments)
    {
        var clock = Stopwatch.StartNew();
        string path = arguments.GetRequiredValue(modelFile);
        using var folder = new OutputFolder(arguments.GetRequiredValue(output), ResultFiles.Names, [path]);
        using Engine engine = device.Open(arguments);
        Model model = InputFile.LoadModel(path);
        TimeSpan reading = clock.Elapsed;
        (bool contiguous, int minSize) = regions.Read(arguments);
        FitResult result = engine.Recluster(
            model,
            arguments.Pair(clusters, "..")!.Value,
            contiguous,
            minSize,
            Terminal.Cancellation
        );
        Terminal.Warn(result.Warnings);
        string[] ids = model.NodeNames.IsEmpty
            ? [.. Enumerable.Range(0, model.Graph.Nodes).Select(node => $"{node}")]
            : [.. model.NodeNames];
        var run = new FitRun(
            ids,
            null,
            result,
            engine.Device,
            CommandLine(arguments),
            reading,
            clock.Elapsed - reading
        );
        ResultFiles.Write(folder, run, withReport: true);
        Terminal.Out.WriteLine($"{run.Headline} Results are in {folder.Path}.");
        return ExitCode.Done;
    }
}
