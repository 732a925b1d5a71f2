using Gfl.Admm.Auto;

namespace Gfl.Tests;

public class RobustnessTests : Workspace
{
    private static readonly Planted Stripes = Planted.Stripes(30, stripes: 5, spread: 0.8);

    [Fact]
    public void OutlyingCellsAndRowsAreNamedAndTakeNoCluster()
    {
        var spoiled = Stripes.Map(
            (node, column, value) =>
                (node, column) switch
                {
                    (100, 2) => -9999,
                    (300 or 700, _) => 30 * value,
                    _ => value,
                }
        );
        var result = spoiled.Fit(5);
        Assert.InRange(Stripes.Ari(result.Clusters), 0.95, 1);
        Assert.Equal(100, result.Outliers[0]);
        Assert.Equal([100, 300, 700], result.Outliers.Order());
        Assert.Empty(Stripes.Fit(5).Outliers);
    }

    [Fact]
    public void TheCommandLineNamesAnOutlierByItsId()
    {
        Gfl("simulate grid --nodes 144 --features 8 --separation 3 --out @a").Succeeded();
        var lines = File.ReadAllLines(At("a/attributes.csv"));
        lines[51] = "odd,-9999," + string.Join(',', lines[51].Split(',')[2..]);
        File.WriteAllLines(At("a/attributes.csv"), lines);
        File.WriteAllLines(
            At("a/edges.csv"),
            File.ReadAllLines(At("a/edges.csv")).Where(line => !line.Split(',').Contains("50"))
        );

        var outcome = Gfl("fit --graph @a/edges.csv --attributes @a/attributes.csv --k 4 --no-report --out @out")
            .Succeeded();
        var summary = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(At("out/summary.json")))!;
        Assert.Contains("most extreme first: 'odd'", outcome.Error);
        Assert.Equal("odd", (string?)Assert.Single(summary["outliers"]!.AsArray()));
        Assert.Equal(4, summary["cluster_stability"]!.AsArray().Count);
    }

    [Fact]
    public void HeavyTailedNoiseTakesNoCluster()
    {
        var random = new MathNet.Numerics.Distributions.StudentT(0, 1, 2, new Random(1));
        var heavy = Stripes.Map((_, _, value) => value + (0.7 * random.Sample()));
        Assert.InRange(Stripes.Ari(heavy.Fit(5).Clusters), 0.9, 1);
    }

    [Fact]
    public void AHoleWithoutCountsFollowsItsNeighbours()
    {
        var counts = Planted
            .Regions(30, (x, _) => x / 10, spread: 1, columns: 30)
            .Map((node, _, value) => Planted.InDisc(node % 30, node / 30, 15, 15, 4) ? 0 : Math.Floor(Math.Exp(value)));
        var result = counts.Fit(new FitOptions { Transform = Transform.Counts, Clusters = (3, 3) });
        Assert.InRange(counts.Ari(result.Clusters), 0.95, 1);
    }

    [Fact]
    public void LinesOneNodeWideSurviveTheSmoothing()
    {
        var lines = Planted.Regions(30, (x, y) => y % 10 == 5 ? 2 : x / 15);
        Assert.InRange(lines.Ari(lines.Fit(3).Clusters), 0.95, 1);
    }

    [Fact]
    public void BordersThatAStrongPenaltyBlurredAreSharpenedInFitAndPrediction()
    {
        var grid = Simulation.Draw(Scenario.Grid, nodes: 6400, seed: 0, features: 100, separation: 0.5);
        var result = Samples.Fit(grid.Graph, grid.Attributes, new FitOptions { Clusters = (4, 4) });
        Assert.InRange(Agreement.Between(grid.Labels.AsSpan(), result.Clusters.AsSpan()).Nmi, 0.985, 1);

        using var engine = new Engine(Device.Cpu);
        var predicted = engine.Predict(result.Model, grid.Attributes, grid.Graph);
        Assert.InRange(Agreement.Between(grid.Labels.AsSpan(), predicted.Clusters.AsSpan()).Nmi, 0.985, 1);
    }

    [Fact]
    public void NichesAreFoundWhereEveryNodeShowsOnlyItsType()
    {
        var random = new Random(1);
        var niches = Planted.Layout(30, (x, _) => x / 10);
        int[] types = Array.ConvertAll(niches, niche => random.NextDouble() < 0.5 ? niche : random.Next(5));
        var planted = Planted.OnLattice(niches, columns: 5, (node, type) => types[node] == type ? 1 : 0);
        Assert.InRange(planted.Ari(planted.Fit(3).Clusters), 0.75, 1);
    }

    [Theory]
    [InlineData(0.04, 0.002, 0)]
    [InlineData(0.04, 0.002, 0.15)]
    [InlineData(0.6, 0.45, 0.6)]
    public void CommunitiesCountAsEvidence(double within, double between, double spread)
    {
        var random = new Random(1);
        var faint = Planted.Stripes(24, stripes: 3, spread);
        var pairs = Enumerable.Range(0, 576).SelectMany(a => Enumerable.Range(0, a), (a, b) => (a, b));
        var graph = pairs
            .Where(pair => random.NextDouble() < (faint.Truth[pair.a] == faint.Truth[pair.b] ? within : between))
            .ToGraph(576);
        Assert.InRange(faint.Ari((faint with { Graph = graph }).Fit(3).Clusters), 0.9, 1);
    }

    [Fact]
    public void WordsAreCountedAndTheirModelPredicts()
    {
        var topics = Planted.Topics(side: 20, words: 120);
        var result = topics.Fit(2);
        using var engine = new Engine(Device.Cpu);
        Assert.NotNull(((LabelRule)result.Model.Fitted.Rule).Words);
        Assert.InRange(topics.Ari(result.Clusters), 0.98, 1);
        Assert.InRange(topics.Ari(engine.Predict(result.Model, topics.Attributes).Clusters), 0.98, 1);
    }

    [Theory]
    [InlineData(144, 0.3)]
    [InlineData(900, 0.2)]
    [InlineData(900, 0.1)]
    public void MeanConfidenceIsNearTheShareThatIsRight(int nodes, double separation)
    {
        var gaps = Enumerable
            .Range(0, 6)
            .Select(seed =>
            {
                var drawn = Simulation.Draw(Scenario.Grid, nodes, seed, separation: separation);
                var result = drawn.Fit(new() { Clusters = (4, 4) });
                return result.Confidence.Average()
                    - Agreement.Between(drawn.Labels.AsSpan(), result.Clusters.AsSpan()).Accuracy;
            });
        Assert.InRange(gaps.Average(), -0.1, 0.1);
    }

    [Fact]
    public void RealClustersAreMoreStableThanCutsThroughNoise()
    {
        Assert.InRange(Stripes.Fit(5).Stability.Min(), 0.9, 1);
        Assert.InRange(Planted.Stripes(30, stripes: 1).Fit(5).Stability.Average(), 0, 0.7);
    }
}
