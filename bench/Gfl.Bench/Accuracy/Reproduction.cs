using System.CommandLine;
using Gfl.Cli.Commands;

namespace Gfl.Bench;

/// <summary>The one command behind every table and figure of accuracy.</summary>
internal static class Reproduction
{
    private const int Draws = 50;
    private const int DimensionDraws = 20;
    private const int Samples = 24;
    private const int PapersSamples = 500;

    public static Command Command()
    {
        var command = new Command("accuracy", "The tables and figures of accuracy. It resumes from its ledger.");
        Option<string> output = command.Text(
            "--out",
            "DIR",
            "For the tables, the figures and the ledger.",
            required: true
        );
        Option<string> only = command.Text("--only", "TABLE,...", "By the names of their files. [default: all]");
        Option<string> data = command.Text("--data", "DIR", "The data sets. [default: ../shared/data]");
        Option<string> draws = command.Text(
            "--draws",
            "N",
            $"Of each simulation. [default: {Draws}, and {DimensionDraws} at each latent dimension]"
        );
        Option<string> samples = command.Text(
            "--samples",
            "S",
            $"For each node, under the paper preset; the paper has {PapersSamples}. [default: {Samples}]"
        );
        command.SetAction(arguments =>
        {
            OrderedDictionary<string, Action> parts = Parts(
                Directory.CreateDirectory(arguments.GetRequiredValue(output)).FullName,
                Path.GetFullPath(arguments.GetValue(data) ?? StudyData.DefaultFolder),
                arguments.Number<int>(draws),
                arguments.Number<int>(samples) ?? Samples
            );
            string[] wanted = arguments.Names(only) is [] ? [.. parts.Keys] : arguments.Names(only);
            if (wanted.Except(parts.Keys).FirstOrDefault() is string unknown)
            {
                Console.Error.WriteLine($"--only has no '{unknown}'. It takes {string.Join(", ", parts.Keys)}.");
                return 2;
            }

            Array.ForEach(wanted, name => parts[name]());
            return 0;
        });
        return command;
    }

    private static OrderedDictionary<string, Action> Parts(string folder, string data, int? draws, int samples)
    {
        var ledger = new Ledger(Path.Combine(folder, "ledger.tsv"), BuildStamp.OfLibraries);
        var simulations = new SimulationStudy(ledger, folder, samples);
        var sets = new Lazy<LabelledGraph[]>(() => StudyData.LoadListed(data));
        return new()
        {
            ["sets"] = () => new LabelledSetStudy(ledger, folder, sets.Value).Report(),
            ["stages"] = () => StageStudy.Report(folder, sets.Value),
            ["faint-clusters"] = () => PlantedStudy.Report(folder),
            ["batches"] = () => WholeStudies.ReportBatches(folder, data),
            ["regions"] = () => WholeStudies.ReportRegions(folder, data),
            ["paper-analyses"] = new AnalysisStudy(ledger, folder, data).Report,
            ["simulations"] = () => simulations.ReportPresets(draws ?? Draws),
            ["simulations-competitors"] = () => simulations.ReportCompetitors(draws ?? Draws),
            ["latent-dimension"] = () => simulations.ReportDimensions(draws ?? DimensionDraws),
        };
    }
}
