using System.CommandLine;
using Gfl.Cli.Messages;
using Gfl.Cli.Output;

namespace Gfl.Cli.Commands;

internal sealed class SimulateCommand : GflCommand
{
    private const int DefaultFeatures = 100;

    private readonly Argument<string> scenario = new("scenario")
    {
        Description = "A lattice, or a block graph with AR or VAR series.",
        HelpName = "grid|ar|var",
    };
    private readonly Option<string> nodes;
    private readonly Option<string> output;
    private readonly Option<string> seed;
    private readonly Option<string> features;
    private readonly Option<string> separation;

    public SimulateCommand(Terminal terminal)
        : base("simulate", "Draw one of the paper's simulated graphs, with its true labels.", terminal)
    {
        Add(scenario);
        nodes = this.Text(
            "--nodes",
            "N",
            "The number of nodes. The paper uses 144 and 196 for the grid, and 120 and 210 otherwise.",
            required: true
        );
        output = this.Text("--out", "DIR", "The folder for edges.csv, attributes.csv and labels.csv.", required: true);
        seed = this.Text("--seed", "N", "Fixes the draw. [default: 0]");
        features = this.Text("--features", "N", "The length of each series. [default: 100]");
        separation = this.Text(
            "--separation",
            "X",
            "A factor on the clusters' means. Below 1, the clusters are harder to find. [default: 1]"
        );
    }

    public override string Example => "gfl simulate grid --nodes 144 --out grid";

    protected override int Execute(ParseResult arguments)
    {
        using var folder = new OutputFolder(arguments.GetRequiredValue(output), SimulationFiles.Names, inputs: []);
        var simulation = Simulation.Draw(
            FlagValues.ParseChoice<Scenario>("the scenario", arguments.GetRequiredValue(scenario)),
            arguments.Number<int>(nodes) ?? 0,
            arguments.Number<int>(seed) ?? 0,
            arguments.Number<int>(features) ?? DefaultFeatures,
            arguments.Number<double>(separation) ?? 1
        );
        SimulationFiles.Write(folder, simulation, Terminal.Cancellation);

        Graph graph = simulation.Graph;
        Terminal.Out.WriteLine($"{graph.Nodes} nodes and {graph.Edges} edges are in {folder.Path}.");
        return ExitCode.Done;
    }
}
