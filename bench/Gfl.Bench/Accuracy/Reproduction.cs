using System.CommandLine;
using Gfl.Cli.Commands;

namespace Gfl.Bench;

/// <summary>The one command behind the paper's tables and figures, and the labelled sets.</summary>
internal static class Reproduction
{
    private const int Draws = 50;
    private const int SensitivityDraws = 10;
    private const int PaperSamples = 48;

    public static Command Command()
    {
        var command = new Command(
            "reproduce",
            "The paper's experiments beside its competitors. It resumes from the ledger in --out."
        );
        Option<string> output = command.Text("--out", "DIR", "For the ledger and the figures.", required: true);
        Option<string> only = command.Text(
            "--only",
            "PART,...",
            "Of simulations, sensitivity, figures and sets. [default: all]"
        );
        Option<string> data = command.Text("--data", "DIR", "The data sets. [default: ../shared/data]");
        Option<string> draws = command.Text("--draws", "N", $"Of each simulation. [default: {Draws}]");
        Option<string> paperDraws = command.Text(
            "--paper-draws",
            "N",
            "The same for the paper preset. [default: --draws]"
        );
        Option<string> sensitivityDraws = command.Text(
            "--sensitivity-draws",
            "N",
            $"The same for the paper preset at each latent dimension. [default: {SensitivityDraws}]"
        );
        Option<string> paperSamples = command.Text(
            "--paper-samples",
            "S",
            $"Its samples for each node; the paper has 500. [default: {PaperSamples}]"
        );
        Option<bool> autoOnly = command.Switch("--auto-only", "In the tables, run only the auto preset.");
        command.SetAction(arguments =>
        {
            string folder = Directory.CreateDirectory(arguments.GetRequiredValue(output)).FullName;
            var ledger = new Ledger(Path.Combine(folder, "ledger.tsv"));
            int count = arguments.Number<int>(draws) ?? Draws;
            var simulations = new SimulationStudy(
                ledger,
                count,
                arguments.Number<int>(paperDraws) ?? count,
                arguments.Number<int>(sensitivityDraws) ?? SensitivityDraws,
                arguments.Number<int>(paperSamples) ?? PaperSamples
            )
            {
                AutoOnly = arguments.GetValue(autoOnly),
            };
            var real = new RealDataStudy(
                ledger,
                folder,
                Path.GetFullPath(arguments.GetValue(data) ?? StudyData.DefaultFolder)
            )
            {
                AutoOnly = arguments.GetValue(autoOnly),
            };
            (string Name, Action Run)[] parts =
            [
                ("simulations", simulations.Tables),
                ("sensitivity", simulations.Sensitivity),
                ("figures", real.Figures),
                ("sets", real.Sets),
            ];
            if (arguments.Names(only).Except(parts.Select(part => part.Name)).FirstOrDefault() is string unknown)
            {
                Console.Error.WriteLine(
                    $"--only has no part '{unknown}'. The parts are {string.Join(", ", parts.Select(part => part.Name))}."
                );
                return 2;
            }

            Array.ForEach(
                [.. parts.Where(part => arguments.Names(only) is [] || arguments.Names(only).Contains(part.Name))],
                part => part.Run()
            );
            return 0;
        });
        return command;
    }
}
