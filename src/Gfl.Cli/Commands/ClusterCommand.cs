using System.CommandLine;
using System.Diagnostics;
using Gfl.Cli.Input;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Formats;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Studies;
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
    private readonly StudyFlags study;
    private readonly DeviceFlags device;

    public ClusterCommand(Terminal terminal)
        : base("cluster", "Try another number of clusters without refitting.", terminal)
    {
        modelFile = this.Text("--model", "FILE", "A model.gfl from fit.", required: true);
        clusters = this.Text("--k", "N|A..B", "The number of clusters, or a range to choose from.", required: true);
        output = this.Text("--out", "DIR", "The folder for the results.", required: true);
        regions = new RegionFlags(this);
        study = new StudyFlags(this, needsAttributes: false);
        device = new DeviceFlags(this);
    }

    public override string Example => "gfl cluster --model results/model.gfl --k 6 --out six";

    protected override int Execute(ParseResult arguments)
    {
        var clock = Stopwatch.StartNew();
        string modelPath = arguments.GetRequiredValue(modelFile);
        FitOptions options = regions.Apply(
            arguments,
            new FitOptions { Clusters = arguments.Pair(clusters, separator: "..") }
        );
        StudyRequest request = study.Read(arguments) with { SumColumn = options.MinSum?.Name, GraphIsOptional = true };
        InputRequest[] placesAlone = study.Input.ReadPlacesAlone(arguments);

        string[] inputs = [modelPath, .. request.Files, .. placesAlone.SelectMany(places => places.Files)];
        using var folder = new OutputFolder(arguments.GetRequiredValue(output), ResultFiles.OfFit, inputs);
        using Engine engine = device.Open(arguments);
        Model model = InputFile.LoadModel(modelPath);
        Dataset? data =
            request.Samples.Length == 0
                ? null
                : ModelInput.Match(StudyLoader.Load(request, Terminal.Cancellation), model);
        List<string> warnings = [.. data?.Warnings ?? []];
        Places? places =
            placesAlone.Length == 0
                ? data?.Places
                : ModelInput.PlacesOf(model, placesAlone, warnings, Terminal.Cancellation);
        Terminal.Warn(warnings);
        TimeSpan readingTime = clock.Elapsed;

        FitResult result = engine.Recluster(model, WithAmounts(options, data, model), Terminal.Cancellation);
        var run = new FitRun
        {
            Ids = ModelInput.IdsOf(model),
            Samples = data?.Samples ?? (model.Batches.IsEmpty ? null : model.Batches),
            Places = places,
            Data = data,
            InputWarnings = warnings,
            Result = result,
            Levels = result.Levels,
            Markers = data is null ? null : result.Markers(data.Attributes),
            Device = engine.Device,
            Command = ShellCommand.Of(arguments),
            ReadingTime = readingTime,
            FittingTime = clock.Elapsed - readingTime,
        };
        Terminal.Warn(run.FitWarnings);
        ResultFiles.WriteFit(folder, run, withReport: true);
        Terminal.Out.WriteLine($"{run.Headline()} Results are in {folder.Path}.");
        return ExitCode.Done;
    }

    /// <summary>From the attributes if they are given, and otherwise as the model stores them.</summary>
    private static FitOptions WithAmounts(FitOptions options, Dataset? data, Model model)
    {
        if (options.MinSum is not MinimumSum wanted || data is not null)
        {
            return data?.WithAmounts(options) ?? options;
        }

        if (
            model.Options.MinSum is not MinimumSum stored
            || !stored.Name.Equals(wanted.Name, StringComparison.OrdinalIgnoreCase)
        )
        {
            throw new InputException(
                $"the model does not hold {Phrase.Quote(wanted.Name)}. Add --attributes with that column"
            );
        }

        return options with
        {
            MinSum = stored with { Least = wanted.Least },
        };
    }
}
