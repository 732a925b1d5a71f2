using System.Numerics;
using Gfl.Admm.Auto;
using Gfl.Admm.Numerics;
using Gfl.Kernels.Randomness;
using MathNet.Numerics.Distributions;

namespace Gfl.Tests;

public class BlockModelTests
{
    // Nine links in ten join two different clusters, and cluster c has its mean at `separation` on axis c.
    internal static (Graph Graph, AttributeTable Attributes, int[] Truth) Opposed(
        int nodes,
        int k,
        double separation,
        int seed = 1
    )
    {
        var random = new RandomStream(seed, RandomUse.Simulation);
        int[] truth = [.. Enumerable.Range(0, nodes).Select(_ => random.NextBelow(k))];
        var edges = Enumerable
            .Range(0, 100 * nodes)
            .Select(_ => (A: random.NextBelow(nodes), B: random.NextBelow(nodes)))
            .Where(pair => truth[pair.A] != truth[pair.B] || random.NextUniform() < (k - 1) / 9.0)
            .Take(5 * nodes)
            .ToGraph(nodes);
        double[] values =
        [
            .. Enumerable
                .Range(0, nodes * 8)
                .Select(entry => random.NextNormal() + (entry % 8 == truth[entry / 8] ? separation : 0)),
        ];
        return (edges, AttributeTable.FromRows(values, 8), truth);
    }

    private static double Ari(int[] truth, IEnumerable<int> clusters) => Agreement.Between(truth, [.. clusters]).Ari;

    private static bool UsedBlocks(FitResult result) => result.Notices.Codes().Contains("unlike-links");

    [Theory]
    [InlineData(300, 2, 0)]
    [InlineData(600, 3, 2)]
    [InlineData(17000, 2, 1)]
    public void LinksBetweenUnlikeNodesGiveTheClustersAndTheirNumber(int nodes, int k, double separation)
    {
        var (graph, attributes, truth) = Opposed(nodes, k, separation);
        FitResult linked = Samples.Fit(graph, attributes),
            alone = Samples.Fit(graph, attributes, new() { Lambdas = [0], Clusters = (k, k) });
        Assert.Equal((k, true, false), (linked.K, UsedBlocks(linked), UsedBlocks(alone)));
        Assert.InRange(Ari(truth, linked.Clusters), 0.8, 1);
        Assert.InRange(Ari(truth, alone.Clusters), -0.1, 0.7);
    }

    [Theory]
    [InlineData(36)]
    [InlineData(64)]
    [InlineData(400)]
    public void ALatticeIsNotTakenForAChequerboard(int nodes)
    {
        var result = Samples.Fit(
            Simulation.Draw(Scenario.Grid, nodes).Graph,
            Opposed(nodes, 2, separation: 1).Attributes,
            new() { Clusters = (2, 2) }
        );
        Assert.Equal((0, false), (result.Lambda, UsedBlocks(result)));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 3)]
    public void AMapWithADenseTownHasNoBlocks(double separation, int k)
    {
        var random = new Random(1);
        Complex[] places =
        [
            .. Enumerable
                .Range(0, 900)
                .Select(node => new Complex(random.NextDouble(), random.NextDouble()) * (node < 450 ? 0.2 : 1)),
        ];
        var pairs = places
            .Index()
            .SelectMany(one =>
                places
                    .Index()
                    .Where(other => (one.Item - other.Item).Magnitude < 0.07)
                    .Select(other => (one.Index, other.Index))
            );
        int[] truth = Array.ConvertAll(places, place => (int)(3 * place.Real));
        double[] values =
        [
            .. Enumerable
                .Range(0, 900 * 9)
                .Select(entry => Normal.Sample(random, entry % 3 == truth[entry / 9] ? separation : 0, 1)),
        ];
        var result = Samples.Fit(pairs.ToGraph(900), AttributeTable.FromRows(values, 9));
        Assert.DoesNotContain("graph-blocks", result.Notices.Codes());
        Assert.Equal(k, result.K);
    }

    [Fact]
    public void ConfidenceInBlocksIsTheShareThatIsRight()
    {
        var (graph, attributes, truth) = Opposed(2000, 2, separation: 0);
        var sparse = graph.EdgeList().Where((_, edge) => edge % 5 < 2).ToGraph(2000);
        var result = Samples.Fit(sparse, attributes);
        double right = Agreement.Between(truth, result.Clusters.AsSpan()).Accuracy;
        Assert.Contains("graph-blocks", result.Notices.Codes());
        Assert.InRange(right, 0.8, 0.99);
        Assert.Equal(right, result.Confidence.Average(), tolerance: 0.03);
    }

    [Fact]
    public void AHubDoesNotTakeAClusterForItself()
    {
        var result = Samples.Fit(
            Enumerable.Range(1, 599).Select(leaf => (0, leaf)).ToGraph(600),
            Opposed(600, 2, separation: 2.5).Attributes,
            new() { Clusters = (2, 2) }
        );
        Assert.InRange(result.Clusters.Count(cluster => cluster == 1), 200, 300);
    }

    [Fact]
    public void ASavedModelLabelsAFreshGraphWithTheSameNumbers()
    {
        var (training, fresh) = (Opposed(600, 3, 2), Opposed(600, 3, 2, seed: 2));
        var fitted = Samples.Fit(training.Graph, training.Attributes);
        using var bytes = new MemoryStream();
        fitted.Model.Save(bytes);
        var model = Model.Load(new MemoryStream(bytes.ToArray()));
        using var engine = new Engine(Device.Cpu);
        var numbers = training
            .Truth.Zip(fitted.Clusters)
            .CountBy(pair => pair)
            .OrderByDescending(pair => pair.Value)
            .Take(3)
            .ToDictionary(pair => pair.Key.First, pair => pair.Key.Second);
        double Right(Graph? graph) =>
            engine
                .Predict(model, fresh.Attributes, graph)
                .Clusters.Zip(fresh.Truth)
                .Average(pair => pair.First == numbers[pair.Second] ? 1 : 0);
        Assert.InRange(Right(fresh.Graph), 0.94, 1);
        Assert.InRange(Right(null), 0.75, 0.92);
        Assert.Equal<int>(fitted.Clusters, engine.Recluster(model, (3, 3)).Clusters);
    }

    [Fact]
    public void TheUnitOfTheWeightsChangesNoCluster()
    {
        var (graph, attributes, _) = Opposed(300, 2, 0);
        Assert.Equal<int>(
            Samples.Fit(graph, attributes).Clusters,
            Samples.Fit(graph.EdgeList().ToGraph(300, [.. Enumerable.Repeat(1e6f, graph.Edges)]), attributes).Clusters
        );
    }

    [Fact]
    public void AFewHeavyEdgesDoNotOverruleTheAttributes()
    {
        var (graph, attributes, truth) = Opposed(300, 3, 3);
        var uneven = graph
            .EdgeList()
            .ToGraph(300, [.. Enumerable.Range(0, graph.Edges).Select(edge => MathF.Pow(10, edge % 13))]);
        Assert.InRange(Ari(truth, Samples.Fit(uneven, attributes, new() { Clusters = (3, 3) }).Clusters), 0.8, 1);
    }

    [Fact]
    public void RegionsAreNotCutFromBlocks()
    {
        var (graph, attributes, _) = Opposed(300, 2, 2);
        Assert.False(UsedBlocks(Samples.Fit(graph, attributes, new() { Clusters = (2, 2), Contiguous = true })));
    }

    [Fact]
    public void TheOracleGivesTheSameClusters()
    {
        var (graph, attributes, _) = Opposed(40, 2, 1);
        var options = new FitOptions
        {
            Clusters = (2, 2),
            LatentDimensions = 1,
            Decoder = DecoderKind.Linear,
            Holdout = 0.5,
        };
        using var engine = new Engine(Device.Oracle);
        var result = engine.Fit(graph, attributes, options);
        Assert.True(UsedBlocks(result));
        Assert.Equal<int>(Samples.Fit(graph, attributes, options).Clusters, result.Clusters);
    }

    [Fact]
    public void TwoSidesWithEveryEdgeAcrossGainLnTwoForEach()
    {
        var blockModel = new BlockModel(DoubleMatrix.Of(2, 2, (a, b) => a == b ? 0 : 1e6));
        Assert.Equal(2, blockModel.Affinities()[0, 1], 1e-5);
        Assert.Equal(Math.Log(2), blockModel.LogLikelihood(blockModel.Affinities()) / 1e6, 1e-5);
    }
}
