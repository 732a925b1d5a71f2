using System.CommandLine;
using Gfl.Cli.Input;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Commands;

internal sealed class InspectCommand : GflCommand
{
    private readonly InputFlags input;
    private readonly ModelFlags model;

    public InspectCommand(Terminal terminal)
        : base(
            "inspect",
            "Show how the input is understood, without fitting.",
            "gfl inspect --attributes tissue.h5ad --transform counts",
            terminal
        )
    {
        input = new(this);
        model = new(this);
    }

    protected override int Execute(ParseResult arguments)
    {
        FitOptions options = model.Read(arguments);
        Dataset data = DatasetLoader.Load(input.Read(arguments), Terminal.Cancellation);
        var plan = FitPlan.For(data.Graph, data.Attributes, options);
        (Graph graph, Places? places) = (data.Graph, data.Places);
        string[] leftOut = [.. data.Table.TextColumns, .. data.Attributes.Names.Except(plan.AttributesUsed)];
        Terminal.Warn([.. data.Warnings, .. plan.Warnings]);
        (string Name, string Value)[] facts =
        [
            ("nodes", $"{graph.Nodes} ({Phrase.List(data.Ids)})"),
            ("id column", data.Table.IdColumn is string column ? Phrase.Quote(column) : "none"),
            ("graph", data.GraphSource),
            ("edges", $"{graph.Edges} (loops dropped: {graph.LoopsDropped}, repeats merged: {graph.DuplicatesMerged})"),
            ("components", $"{graph.Components}"),
            ("islands", $"{graph.Islands}"),
            ("columns used", $"{plan.AttributesUsed.Length} ({Phrase.List(plan.AttributesUsed)})"),
            ("columns left out", leftOut.Length == 0 ? "0" : $"{leftOut.Length} ({Phrase.List(leftOut)})"),
            ("missing cells", $"{data.Attributes.MissingValues}"),
            (
                "places",
                places is null
                    ? "none"
                    : $"{(places.Shapes is null ? "coordinates" : "shapes")} from {places.Path}{(places.InDegrees ? ", in degrees" : "")}"
            ),
            ("memory for a fit", $"about {plan.Bytes >> 20} MiB"),
        ];
        Array.ForEach(facts, fact => Terminal.Out.WriteLine($"{fact.Name, -18}{Phrase.Printable(fact.Value)}"));
        return ExitCode.Done;
    }
}
