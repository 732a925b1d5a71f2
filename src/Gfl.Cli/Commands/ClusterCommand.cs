using System.CommandLine;
using System.Diagnostics;
using Gfl.Cli.Messages;
using Gfl.Cli.Output;
using Gfl.Cli.Results;
using Gfl.IO;
using Gfl.IO.Files;
using Gfl.IO.Spatial;
using Gfl.IO.Studies;

namespace Gfl.Cli.Commands;

internal sealed class ClusterCommand : GflCommand
{
    private readonly Option<string> modelFile;
    private readonly ClusterFlag clusters;
    private readonly Option<string> output;
    private readonly RegionFlags regions;
    private readonly StudyFlags study;
    private readonly DeviceFlags device;
    private readonly OutputFlags outputs;

    public ClusterCommand(Terminal terminal)
        : base("cluster", "Try another number of clusters without refitting.", terminal)
    {
        modelFile = this.Text("--model", "FILE", "A model.gfl from fit.", required: true);
        clusters = new ClusterFlag(this, required: true);
        output = this.Text("--out", "DIR", "The folder for the results.", required: true);
        regions = new RegionFlags(this);
        study = new StudyFlags(this, needsAttributes: false);
        device = new DeviceFlags(this);
        outputs = new OutputFlags(this);
    }

    public override string Example => "gfl cluster --model results/model.gfl --k 6 --out six";

    protected override int Execute(ParseResult arguments)
    {
        var clock = Stopwatch.StartNew();
        string modelPath = arguments.GetRequiredValue(modelFile);
        FitOptions options = regions.Apply(arguments, clusters.Apply(arguments, new FitOptions()));
        StudyRequest request = study.Read(arguments, graphIsOptional: true) with
        {
            SumColumn = options.MinSum?.Name,
            WantsImages = outputs.WantReport(arguments),
        };
        InputRequest[] coordinatesAlone = study.Input.ReadCoordinatesAlone(arguments);

        string[] inputs = [modelPath, .. request.Files, .. coordinatesAlone.SelectMany(alone => alone.Files.Paths)];
        using var folder = new OutputFolder(arguments.GetRequiredValue(output), ResultFiles.OfFit, inputs);
        using Engine engine = device.Open(arguments);
        Model model = InputFile.LoadModel(modelPath);
        Dataset? data = Terminal.WhileReading(() => Load(request, model));
        List<Notice> notices = [.. data?.Notices ?? []];
        NodeCoordinates? coordinates = data?.Coordinates;
        if (coordinatesAlone.Length > 0)
        {
            coordinates = ModelInput.CoordinatesOf(model, coordinatesAlone, notices, Terminal.Cancellation);
        }

        Terminal.Warn(notices);
        TimeSpan readingTime = clock.Elapsed;

        FitResult result = engine.Recluster(model, WithAmounts(options, data, model), Terminal.Cancellation);
        var run = new FitRun
        {
            Ids = ModelInput.IdsOf(model),
            Samples = data?.Samples ?? (model.Batches.IsEmpty ? null : model.Batches),
            Coordinates = coordinates,
            Data = data,
            InputNotices = notices,
            Result = result,
            Levels = result.FindLevels(Terminal.Cancellation),
            Markers = data is null ? null : result.Markers(data.Attributes, cancellation: Terminal.Cancellation),
            Device = engine.Device,
            Command = Terminal.IsHosted ? null : ShellCommand.Of(arguments),
            ReadingTime = readingTime,
            FittingTime = clock.Elapsed - readingTime,
        };
        Terminal.Note(run.Notices);
        Terminal.Warn(run.FitNotices);
        int threads = device.Threads(arguments, world: null);
        ResultFiles.StageFit(folder, run, outputs.WantReport(arguments), threads, outputs.WantArrays(arguments));
        folder.Commit();
        Terminal.Out.WriteLine($"{run.Headline()} Results are in {folder.Path}.");
        return ExitCode.Done;
    }

    /// <summary>From the attributes if they are given, and otherwise as the model stores them.</summary>
    private static FitOptions WithAmounts(FitOptions options, Dataset? data, Model model)
    {
        if (data is not null)
        {
            return data.WithAmounts(options);
        }

        if (options.MinSum is not MinimumSum wanted)
        {
            return options;
        }

        MinimumSum? stored = model.Options.MinSum;
        if (stored is null || !stored.Name.Equals(wanted.Name, StringComparison.OrdinalIgnoreCase))
        {
            string column = Wording.Quote(wanted.Name);
            throw new InputException($"the model does not hold {column}. Add --attributes with that column");
        }

        MinimumSum sum = stored with { Least = wanted.Least };
        return options with { MinSum = sum };
    }

    /// <summary>Null if no attributes were given.</summary>
    private Dataset? Load(StudyRequest request, Model model) =>
        request.Samples.Length == 0 ? null : ModelInput.Match(StudyLoader.Load(request, Terminal.Cancellation), model);
}
