using System.Collections.Immutable;
using Gfl.Admm.Evaluation;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm;

/// <summary>A random attributed graph with known clusters.</summary>
public sealed class Simulation
{
    private Simulation(PlantedGraph planted, AttributeTable attributes)
    {
        Graph = planted.Graph;
        Attributes = attributes;
        Labels = [.. planted.Labels];
    }

    /// <summary>The graph.</summary>
    public Graph Graph { get; }

    /// <summary>Each node's series.</summary>
    public AttributeTable Attributes { get; }

    /// <summary>Each node's true cluster.</summary>
    public ImmutableArray<int> Labels { get; }

    /// <summary>
    /// Draws one. The paper's sizes (144 and 196 for the grid, 120 and 210 otherwise) get its exact layouts.
    /// </summary>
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
        RequireMemory(nodes, features);

        var random = new RandomStream(seed, RandomUse.Simulation);
        PlantedGraph planted =
            scenario == Scenario.Grid ? SimulatedGraphs.Lattice(nodes) : SimulatedGraphs.Blocks(nodes, random);
        var series = new SimulatedSeries(SeriesDesign.Of(scenario), features, separation, random);
        return new Simulation(planted, series.DrawTable(planted.Labels));
    }

    private static void RequireMemory(int nodes, int features)
    {
        const long BytesPerValue = 8;
        const long OtherBytesPerNode = 1000;
        long needed = nodes * ((BytesPerValue * features) + OtherBytesPerNode);
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        Require.That(
            needed <= available,
            $"{nodes} nodes with {features} features need {needed >> 20} MiB, but {available >> 20} MiB are available"
        );
    }
}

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
