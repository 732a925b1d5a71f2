using System.CommandLine;
using Gfl.Cli.Messages;
using Gfl.IO;
using Gfl.IO.Spatial;
using Gfl.IO.Studies;
using Gfl.IO.Text;

namespace Gfl.Cli.Commands;

internal sealed class InspectCommand : GflCommand
{
    private const int NameWidth = 18;
    private const long BytesInMebibyte = 1 << 20;

    private readonly StudyFlags input;
    private readonly ModelFlags model;

    public InspectCommand(Terminal terminal)
        : base("inspect", "Show how the input is understood, without fitting.", terminal)
    {
        input = new StudyFlags(this);
        model = new ModelFlags(this);
    }

    public override string Example => "gfl inspect --attributes tissue.h5ad --transform counts";

    protected override int Execute(ParseResult arguments)
    {
        FitOptions options = model.Read(arguments);
        Dataset data = StudyLoader.Load(
            input.Read(arguments) with
            {
                SumColumn = options.MinSum?.Name,
            },
            Terminal.Cancellation
        );
        var plan = FitPlan.For(data.Graph, data.Attributes, options, Terminal.Cancellation);
        Terminal.Tell([.. data.Notices, .. plan.Notices]);

        PrintGraph(data);
        if (data.Attributes.Batches.Count > 0)
        {
            Print("batches", CountAndList([.. data.Attributes.Batches.Distinct()]));
        }

        PrintColumns(data, plan);
        Print("places", Describe(data.Coordinates));
        Print("memory for a fit", $"about {plan.Bytes / BytesInMebibyte} MiB");
        foreach (Decision decision in data.Decisions)
        {
            Print("decided", $"{decision.Sentence} [{FlagSpelling.Of(decision.Option)}]");
        }

        return ExitCode.Done;
    }

    private static string CountAndList(IReadOnlyCollection<string> names) => $"{names.Count} ({Wording.List(names)})";

    private static string Describe(NodeCoordinates? coordinates)
    {
        if (coordinates is null)
        {
            return "none";
        }

        string kind = coordinates.Shapes is null ? "coordinates" : "shapes";
        string unit = coordinates.InDegrees ? ", in degrees" : "";
        return $"{kind} from {coordinates.Path}{unit}";
    }

    private static string DescribeTransform(FitPlan plan) =>
        plan.TransformReason is null ? $"{plan.Transform}" : $"{plan.Transform}, because {plan.TransformReason}";

    private void PrintGraph(Dataset data)
    {
        Graph graph = data.Graph;
        string? idColumn = data.Table.IdColumn;
        string tidied = $"loops dropped: {graph.LoopsDropped}, repeats merged: {graph.DuplicatesMerged}";
        Print("nodes", CountAndList(data.Ids));
        Print("id column", idColumn is null ? "none" : Wording.Quote(idColumn));
        Print("graph", data.GraphSource);
        Print("edges", $"{graph.Edges} ({tidied})");
        Print("components", $"{graph.Components}");
        Print("islands", $"{graph.Islands}");
    }

    private void PrintColumns(Dataset data, FitPlan plan)
    {
        IEnumerable<string> unusedNumbers = data.Attributes.Names.Except(plan.AttributesUsed);
        string[] leftOut = [.. data.Table.TextColumns, .. data.Table.ForPeople(unusedNumbers)];
        Print("columns used", CountAndList(data.Table.ForPeople(plan.AttributesUsed)));
        Print("columns left out", leftOut.Length == 0 ? "0" : CountAndList(leftOut));
        Print("missing cells", $"{data.Attributes.MissingValues}");
        Print("transform", DescribeTransform(plan));
    }

    private void Print(string name, string value) =>
        Terminal.Out.WriteLine(name.PadRight(NameWidth) + Phrase.Printable(value));
}
