using Gfl.Cli.Commands;

namespace Gfl.Cli.Output;

internal static class SimulationFiles
{
    public static readonly string[] Names = ["edges.csv", "attributes.csv", "labels.csv"];

    public static void Write(OutputFolder folder, Simulation simulation, CancellationToken cancellation)
    {
        folder.Stage("edges.csv", stream =>
        {
            using var csv = new CsvWriter(stream, ["source", "target"]);
            for (int edge = 0; edge < simulation.Graph.Edges; edge++)
            {
                (int source, int target) = simulation.Graph.GetEdge(edge);
                csv.Number(source).Number(target).EndRow();
            }
        });
        folder.Stage("attributes.csv", stream =>
        {
            using var csv = new CsvWriter(stream, ["node", .. simulation.Attributes.Names]);
            double[] series = new double[simulation.Attributes.Columns];
            for (int node = 0; node < simulation.Graph.Nodes; node++)
            {
                cancellation.ThrowIfCancellationRequested();
                simulation.Attributes.CopyRow(node, series);
                csv.Number(node);
                foreach (double value in series)
                {
                    csv.Number(value, "F4");
                }

                csv.EndRow();
            }
        });
        folder.Stage("labels.csv", stream =>
        {
            using var csv = new CsvWriter(stream, ["node", "label"]);
            for (int node = 0; node < simulation.Graph.Nodes; node++)
            {
                csv.Number(node).Number(simulation.Labels[node]).EndRow();
            }
        });
        folder.Commit();
    }
}
