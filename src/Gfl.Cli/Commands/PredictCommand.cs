using System.CommandLine;
using Gfl.Cli.Input;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Messages;
using Gfl.Cli.Output;

namespace Gfl.Cli.Commands;

internal sealed class PredictCommand : GflCommand
{
    private readonly Option<string> modelFile,
        output;
    private readonly InputFlags input;
    private readonly DeviceFlags device;

    public PredictCommand(Terminal terminal)
        : base(
            "predict",
            "Label new nodes with a fitted model, with or without a graph.",
            "gfl predict --model results/model.gfl --attributes new.csv --graph new-edges.csv --out new",
            terminal
        )
    {
        modelFile = this.Text("--model", "FILE", "A model.gfl from fit or cluster.", required: true);
        input = new(this);
        output = this.Text("--out", "DIR", "The folder for clusters.csv and embedding.csv.", required: true);
        device = new(this);
    }

    protected override int Execute(ParseResult arguments)
    {
        string path = arguments.GetRequiredValue(modelFile),
            destination = arguments.GetRequiredValue(output);
        if (File.Exists(Path.Combine(destination, "model.gfl")))
        {
            throw new InputException(
                $"{destination} holds the results of a fit, which the predictions would replace. Choose another --out"
            );
        }

        InputRequest request = input.Read(arguments) with { GraphIsOptional = true };
        using var folder = new OutputFolder(destination, ResultFiles.OfNodes, request.Files);
        using Engine engine = device.Open(arguments);
        Model model = InputFile.LoadModel(path);
        Dataset data = DatasetLoader.Load(request, Terminal.Cancellation);
        Terminal.Warn(data.Warnings);
        Prediction prediction = engine.Predict(model, data.Attributes, data.Graph, Terminal.Cancellation);
        ResultFiles.StageNodes(
            folder,
            data.Ids,
            data.Places,
            prediction.Clusters,
            prediction.Confidence,
            prediction.Embedding
        );
        folder.Commit();
        Terminal.Out.WriteLine(
            $"{data.Ids.Count} nodes were labelled {(data.Graph.Edges > 0 ? "with" : "without")} a graph. Results are in {folder.Path}."
        );
        return ExitCode.Done;
    }
}
