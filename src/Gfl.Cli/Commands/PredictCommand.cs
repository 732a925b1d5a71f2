using System.CommandLine;
using Gfl.Cli.Messages;
using Gfl.Cli.Output;
using Gfl.IO;
using Gfl.IO.Files;
using Gfl.IO.Studies;

namespace Gfl.Cli.Commands;

internal sealed class PredictCommand : GflCommand
{
    private readonly Option<string> modelFile;
    private readonly StudyFlags input;
    private readonly Option<string> output;
    private readonly DeviceFlags device;
    private readonly Option<bool> npz;

    public PredictCommand(Terminal terminal)
        : base("predict", "Label new nodes with a fitted model, with or without a graph.", terminal)
    {
        modelFile = this.Text("--model", "FILE", "A model.gfl from fit or cluster.", required: true);
        input = new StudyFlags(this);
        output = this.Text("--out", "DIR", "The folder for clusters.csv and embedding.csv.", required: true);
        device = new DeviceFlags(this);
        npz = OutputFlags.AddNpz(this);
    }

    public override string Example =>
        "gfl predict --model results/model.gfl --attributes new.csv --graph new-edges.csv --out new";

    protected override int Execute(ParseResult arguments)
    {
        string destination = arguments.GetRequiredValue(output);
        RequireNoFitIn(destination);
        StudyRequest request = input.Read(arguments, graphIsOptional: true) with
        {
            Threads = device.Threads(arguments, world: null),
        };
        using var folder = new OutputFolder(destination, ResultFiles.OfPrediction, request.Files);
        using Engine engine = device.Open(arguments);

        Model model = InputFile.LoadModel(arguments.GetRequiredValue(modelFile));
        Dataset data = Terminal.WhileReading(() => StudyLoader.Load(request, Terminal.Cancellation));
        Terminal.Warn(data.Notices);

        Prediction prediction = engine.Predict(model, data.Attributes, data.Graph, Terminal.Cancellation);
        Terminal.Note([.. data.Notices, .. prediction.Notices]);
        Terminal.Warn(prediction.Notices);
        ResultFiles.WritePrediction(folder, NodeResults.Of(data, prediction), asArrays: arguments.GetValue(npz));

        string how = data.Graph.Edges > 0 ? "with a graph" : "without a graph";
        Terminal.Out.WriteLine($"{data.Ids.Count} nodes were labelled {how}. Results are in {folder.Path}.");
        return ExitCode.Done;
    }

    private static void RequireNoFitIn(string folder)
    {
        if (File.Exists(Path.Combine(folder, ResultFiles.ModelName)))
        {
            throw new InputException(
                $"{folder} holds the results of a fit, which the predictions would replace. Choose another --out"
            );
        }
    }
}
