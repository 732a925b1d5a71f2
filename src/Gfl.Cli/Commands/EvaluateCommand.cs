using System.CommandLine;
using System.Text.Json.Nodes;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Commands;

internal sealed class EvaluateCommand : GflCommand
{
    private readonly Option<string> truth,
        clusters;
    private readonly Option<bool> json;

    public EvaluateCommand(Terminal terminal)
        : base(
            "evaluate",
            "Score clusters against true labels.",
            "gfl evaluate --truth grid/labels.csv --clusters results/clusters.csv",
            terminal
        )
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
        json = this.Switch("--json", "Print JSON.");
    }

    protected override int Execute(ParseResult arguments)
    {
        List<string> warnings = [];
        LabelFile classes = LabelFile.Read(arguments.GetRequiredValue(truth), warnings),
            found = LabelFile.Read(arguments.GetRequiredValue(clusters), warnings);
        Terminal.Warn(warnings);
        Agreement agreement = classes.Compare(found);
        (string Name, double Value)[] scores =
        [
            ("nodes", agreement.Nodes),
            ("nmi", agreement.Nmi),
            ("ari", agreement.Ari),
            ("accuracy", agreement.Accuracy),
            ("homogeneity", agreement.Homogeneity),
            ("completeness", agreement.Completeness),
            ("purity", agreement.Purity),
        ];
        Terminal.Out.WriteLine(
            arguments.GetValue(json)
                ? new JsonObject(
                    scores.Select(score => KeyValuePair.Create(score.Name, (JsonNode?)score.Value))
                ).ToJsonString()
                : string.Join(Environment.NewLine, scores.Select(score => $"{score.Name, -13}{score.Value:0.####}"))
        );
        return ExitCode.Done;
    }
}
