namespace Gfl.Cli.Report;

/// <summary>A drawing of a graph in which distances on the page follow distances in hops.</summary>
internal static class GraphLayout
{
    private const int MaxNodesToRelax = 20_000;
    private const int PivotsToScale = 12;
    private const int PivotsToRelax = 100;

    /// <summary>[node][x, y].</summary>
    public static double[] Of(Graph graph)
    {
        bool relax = graph.Nodes <= MaxNodesToRelax;
        int pivotCount = Math.Min(graph.Nodes, relax ? PivotsToRelax : PivotsToScale);
        Pivot[] pivots = PivotSearch.Choose(graph, pivotCount);
        double[] positions = PivotScaling.Positions(pivots, graph.Nodes);
        if (relax)
        {
            StressDescent.Relax(graph, pivots, positions);
        }

        return positions;
    }
}
