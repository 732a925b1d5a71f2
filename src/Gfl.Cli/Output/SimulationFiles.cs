namespace Gfl.Cli.Output;

/// <summary>The files that simulate leaves in --out.</summary>
internal static class SimulationFiles
{
    private const string EdgesName = "edges.csv";
    private const string AttributesName = "attributes.csv";
    private const string LabelsName = "labels.csv";

    public static readonly string[] Names = [EdgesName, AttributesName, LabelsName];

    public static void Write(OutputFolder folder, Simulation simulation, CancellationToken cancellation)
    {
        folder.Stage(EdgesName, stream => WriteEdges(stream, simulation.Graph));
        folder.Stage(AttributesName, stream => WriteAttributes(stream, simulation.Attributes, cancellation));
        folder.Stage(LabelsName, stream => WriteLabels(stream, simulation));
        folder.Commit();
    }

    private static void WriteEdges(Stream stream, Graph graph)
    {
        using var csv = new CsvWriter(stream, ["source", "target"]);
        for (int edge = 0; edge < graph.Edges; edge++)
        {
            (int source, int target) = graph.GetEdge(edge);
            csv.Number(source).Number(target).EndRow();
        }
    }

    private static void WriteAttributes(Stream stream, AttributeTable attributes, CancellationToken cancellation)
    {
        using var csv = new CsvWriter(stream, ["node", .. attributes.Names]);
        double[] series = new double[attributes.Columns];
        for (int node = 0; node < attributes.Rows; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            attributes.CopyRow(node, series);
            csv.Number(node);
            foreach (double value in series)
            {
                csv.Number(value, format: "F4");
            }

            csv.EndRow();
        }
    }

    private static void WriteLabels(Stream stream, Simulation simulation)
    {
        using var csv = new CsvWriter(stream, ["node", "label"]);
        for (int node = 0; node < simulation.Graph.Nodes; node++)
        {
            csv.Number(node).Number(simulation.Labels[node]).EndRow();
        }
    }
}
