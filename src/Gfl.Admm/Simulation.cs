using System.Collections.Immutable;
using Gfl.Admm.Clusters;
using Gfl.Admm.Simulations;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm;

/// <summary>The simulated designs of the paper.</summary>
public enum Scenario
{
    /// <summary>A lattice with four regions, and an AR(1) series at each node.</summary>
    Grid,

    /// <summary>A block graph with three clusters, and an AR(1) series at each node.</summary>
    Ar,

    /// <summary>The block graph, with innovations correlated at 0.3 within each cluster.</summary>
    Var,
}

/// <summary>A random attributed graph with known clusters.</summary>
public sealed class Simulation
{
    private const double Persistence = 0.5;
    private const double Correlation = 0.3;
    private const int BurnIn = 100;

    private Simulation(Graph graph, AttributeTable attributes, int[] labels) =>
        (Graph, Attributes, Labels) = (graph, attributes, [.. labels]);

    /// <summary>The graph.</summary>
    public Graph Graph { get; }

    /// <summary>Each node's series.</summary>
    public AttributeTable Attributes { get; }

    /// <summary>Each node's true cluster.</summary>
    public ImmutableArray<int> Labels { get; }

    /// <summary>Draws one. The paper's sizes (144 and 196 for the grid, 120 and 210 otherwise) get its exact layouts.</summary>
    /// <param name="scenario">The design.</param>
    /// <param name="nodes">From 16 to 100 million.</param>
    /// <param name="seed">Fixes the draw.</param>
    /// <param name="features">The length of each series.</param>
    /// <param name="separation">Multiplies the cluster means.</param>
    /// <exception cref="InputException">An argument is out of range.</exception>
    public static Simulation Draw(Scenario scenario, int nodes, int seed = 0, int features = 100, double separation = 1)
    {
        Require.That(Enum.IsDefined(scenario), $"{scenario} is not a scenario");
        Require.Between("the number of nodes", nodes, 16, 1e8);
        Require.Between("the number of features", features, 1, 1e6);
        Require.Between("the separation", separation, 0, 1e6);
        long needed = nodes * ((8L * features) + 1000),
            available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        Require.That(
            needed <= available,
            $"{nodes} nodes with {features} features need {needed >> 20} MiB, but {available >> 20} MiB are available"
        );
        var random = new RandomStream(seed, RandomUse.Simulation);
        (Graph graph, int[] labels) =
            scenario == Scenario.Grid ? SimulatedGraphs.Lattice(nodes) : SimulatedGraphs.Blocks(nodes, random);
        double[] means = scenario == Scenario.Grid ? [-0.8, 0, 0.8, 1.6] : [-1, 0, 1];
        double shared = scenario == Scenario.Var ? Correlation : 0;
        int burnIn = scenario == Scenario.Var ? BurnIn : 0;
        double[][] clusterShocks =
        [
            .. means.Select(_ => Enumerable.Range(0, burnIn + features).Select(_ => random.NextNormal()).ToArray()),
        ];

        var table = new AttributeTableBuilder(Enumerable.Range(1, features).Select(time => $"t{time}"));
        double[] series = new double[burnIn + features];
        foreach (int label in labels)
        {
            double mean = separation * means[label];
            series[0] = burnIn > 0 ? 0 : mean + (random.NextNormal() / Math.Sqrt(1 - (Persistence * Persistence)));
            for (int time = 1; time < series.Length; time++)
            {
                double shock =
                    (Math.Sqrt(shared) * clusterShocks[label][time]) + (Math.Sqrt(1 - shared) * random.NextNormal());
                series[time] = mean + (Persistence * (series[time - 1] - mean)) + shock;
            }

            table.AddRow(series.AsSpan(burnIn));
        }

        return new(graph, table.Build(), labels);
    }
}
