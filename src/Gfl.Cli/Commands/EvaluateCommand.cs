using System.CommandLine;
using System.Text.Json.Nodes;
using Gfl.Cli.Messages;
using Gfl.Cli.Results;

namespace Gfl.Cli.Commands;

internal sealed class EvaluateCommand : GflCommand
{
    private const int NameWidth = 13;

    private readonly Option<string> truth;
    private readonly Option<string> clusters;
    private readonly Option<string> sample;
    private readonly Option<bool> json;

    public EvaluateCommand(Terminal terminal)
        : base("evaluate", "Score clusters against true labels.", terminal)
    {
        truth = this.Text(
            "--truth",
            "FILE",
            "A table of node and label. Unlabelled nodes are skipped.",
            required: true
        );
        clusters = this.Text(
            "--clusters",
            "FILE",
            "A table of node and cluster, such as clusters.csv.",
            required: true
        );
        sample = this.Text("--sample", "NAME", "Score only this sample of a fit of several.");
        json = this.Switch("--json", "Print JSON.");
    }

    public override string Example => "gfl evaluate --truth grid/labels.csv --clusters results/clusters.csv";

    protected override int Execute(ParseResult arguments)
    {
        List<Notice> notices = [];
        LabelFile classes = LabelFile.Read(arguments.GetRequiredValue(truth), notices, arguments.GetValue(sample));
        LabelFile found = LabelFile.Read(arguments.GetRequiredValue(clusters), notices, arguments.GetValue(sample));
        Terminal.Tell(notices);

        Score[] scores = ScoresOf(classes.Compare(found));
        Terminal.Out.WriteLine(arguments.GetValue(json) ? AsJson(scores) : AsLines(scores));
        return ExitCode.Done;
    }

    private static Score[] ScoresOf(Agreement agreement) =>
        [
            new Score("nodes", agreement.Nodes),
            new Score("nmi", agreement.Nmi),
            new Score("ari", agreement.Ari),
            new Score("accuracy", agreement.Accuracy),
            new Score("homogeneity", agreement.Homogeneity),
            new Score("completeness", agreement.Completeness),
            new Score("purity", agreement.Purity),
        ];

    private static string AsJson(Score[] scores)
    {
        var fields = new JsonObject();
        foreach (Score score in scores)
        {
            fields[score.Name] = score.Value;
        }

        return fields.ToJsonString();
    }

    private static string AsLines(Score[] scores)
    {
        IEnumerable<string> lines = scores.Select(score => $"{score.Name.PadRight(NameWidth)}{score.Value:0.####}");
        return string.Join(Environment.NewLine, lines);
    }

    private sealed record Score(string Name, double Value);
}
