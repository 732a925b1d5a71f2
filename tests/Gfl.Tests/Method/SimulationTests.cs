using Gfl.Admm.Numerics;
using MathNet.Numerics.Statistics;

namespace Gfl.Tests;

public class SimulationTests
{
    [Theory]
    [InlineData(Scenario.Grid, 144, new[] { 30, 42, 47, 25 })]
    [InlineData(Scenario.Grid, 196, new[] { 40, 42, 79, 35 })]
    [InlineData(Scenario.Grid, 576, new[] { 120, 168, 188, 100 })]
    [InlineData(Scenario.Ar, 120, new[] { 30, 40, 50 })]
    [InlineData(Scenario.Var, 210, new[] { 60, 70, 80 })]
    public void ClustersHaveThePapersSizes(Scenario scenario, int nodes, int[] sizes) =>
        Assert.Equal(sizes, Labels.Sizes([.. Simulation.Draw(scenario, nodes).Labels]));

    [Theory]
    [InlineData(144, 264)]
    [InlineData(18, 27)]
    public void AGridIsOneLattice(int nodes, int edges)
    {
        var graph = Simulation.Draw(Scenario.Grid, nodes).Graph;
        Assert.Equal((edges, 1, 0), (graph.Edges, graph.Components, graph.Islands));
    }

    [Fact]
    public void BlocksAreJoinedWithThePapersProbabilities()
    {
        var drawn = Simulation.Draw(Scenario.Ar, 210);
        var within = Enumerable
            .Range(0, drawn.Graph.Edges)
            .Select(drawn.Graph.GetEdge)
            .Count(edge => drawn.Labels[edge.Source] == drawn.Labels[edge.Target]);
        Assert.Equal(0.3, within / 7345.0, 0.02);
        Assert.Equal(0.15, (drawn.Graph.Edges - within) / 14600.0, 0.01);
    }

    [Theory]
    [InlineData(Scenario.Ar, 0)]
    [InlineData(Scenario.Var, 0.3)]
    public void SeriesHaveThePapersMoments(Scenario scenario, double correlation)
    {
        var table = Simulation.Draw(scenario, 16, features: 40000, separation: 2).Attributes;
        double[] Series(int node) => table.GetRow(node, out _).ToArray();
        Assert.Equal(-2, Series(0).Mean(), 0.04);
        Assert.Equal(4.0 / 3, Series(0).Variance(), 0.05);
        Assert.Equal(0.5, Correlation.Pearson(Series(0)[1..], Series(0)[..^1]), 0.02);
        Assert.Equal(correlation, Correlation.Pearson(Series(0), Series(1)), 0.025);
        Assert.Equal(0, Correlation.Pearson(Series(0), Series(15)), 0.025);
    }
}
