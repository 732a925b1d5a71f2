using System.CommandLine;
using System.Diagnostics;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Messages;
using Gfl.Cli.Output;
using Gfl.Cli.Results;

namespace Gfl.Cli.Commands;

internal sealed class ClusterCommand : GflCommand
{
    private readonly Option<string> modelFile;
    private readonly Option<string> clusters;
    private readonly Option<string> output;
    private readonly RegionFlags regions;
    private readonly DeviceFlags device;

    public ClusterCommand(Terminal terminal)
        : base("cluster", "Try another number of clusters without refitting.", terminal)
    {
        modelFile = this.Text("--model", "FILE", "A model.gfl from fit.", required: true);
        clusters = this.Text("--k", "N|A..B", "The number of clusters, or a range to choose from.", required: true);
        output = this.Text("--out", "DIR", "The folder for the results.", required: true);
        regions = new RegionFlags(this);
        device = new DeviceFlags(this);
    }

    public override string Example => "gfl cluster --model results/model.gfl --k 6 --out six";

    protected override int Execute(ParseResult arguments)
    {
        var clock = Stopwatch.StartNew();
        string modelPath = arguments.GetRequiredValue(modelFile);
        using var folder = new OutputFolder(arguments.GetRequiredValue(output), ResultFiles.OfFit, inputs: [modelPath]);
        using Engine engine = device.Open(arguments);
        Model model = InputFile.LoadModel(modelPath);
        TimeSpan readingTime = clock.Elapsed;

        FitResult result = Recluster(arguments, engine, model);
        string[] ids = NodeIdsOf(model);
        Terminal.Warn(FitRun.WarningsOfFit(result, ids));

        var run = new FitRun
        {
            Ids = ids,
            Result = result,
            Device = engine.Device,
            Command = ShellCommand.Of(arguments),
            ReadingTime = readingTime,
            FittingTime = clock.Elapsed - readingTime,
        };
        ResultFiles.WriteFit(folder, run, withReport: true);
        Terminal.Out.WriteLine($"{run.Headline()} Results are in {folder.Path}.");
        return ExitCode.Done;
    }

    /// <summary>A model that was saved through the library may have no names, and its nodes are numbered.</summary>
    private static string[] NodeIdsOf(Model model)
    {
        if (model.NodeNames.IsEmpty)
        {
            return [.. Enumerable.Range(0, model.Graph.Nodes).Select(node => $"{node}")];
        }

        return [.. model.NodeNames];
    }

    private FitResult Recluster(ParseResult arguments, Engine engine, Model model)
    {
        bool contiguous = regions.Contiguous(arguments);
        int minSize = regions.MinSize(arguments);
        (int Least, int Most) range = arguments.Pair(clusters, separator: "..")!.Value;
        return engine.Recluster(model, range, contiguous, minSize, Terminal.Cancellation);
    }
}
