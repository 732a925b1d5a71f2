namespace Gfl.Tests;

internal static class Samples
{
    public static FitResult Fit(Graph graph, AttributeTable attributes, FitOptions? options = null, int threads = 2)
    {
        using var engine = new Engine(Device.Cpu, threads);
        return engine.Fit(graph, attributes, options);
    }

    public static FitResult Fit(this Simulation drawn, FitOptions? options = null) =>
        Fit(drawn.Graph, drawn.Attributes, options);

    public static double Nmi(this Simulation drawn, IEnumerable<int> clusters) =>
        Agreement.Between(drawn.Labels.AsSpan(), [.. clusters]).Nmi;

    public static double[] Dense(this AttributeTable table, int row)
    {
        var values = new double[table.Columns];
        table.CopyRow(row, values);
        return values;
    }

    /// <summary>A copy with each value replaced by change(row, column, value).</summary>
    public static AttributeTable Map(this AttributeTable table, Func<int, int, double, double> change) =>
        AttributeTable.FromRows(
            [
                .. Enumerable
                    .Range(0, table.Rows)
                    .SelectMany(row => table.Dense(row).Select((value, column) => change(row, column, value))),
            ],
            table.Columns,
            table.Names
        );

    public static (int Source, int Target)[] EdgeList(this Graph graph) =>
        [.. Enumerable.Range(0, graph.Edges).Select(graph.GetEdge)];

    public static Graph ToGraph(this IEnumerable<(int Source, int Target)> edges, int nodes, float[]? weights = null)
    {
        var list = edges.ToList();
        return Graph.FromEdges(
            nodes,
            [.. list.Select(edge => edge.Source)],
            [.. list.Select(edge => edge.Target)],
            weights
        );
    }
}
