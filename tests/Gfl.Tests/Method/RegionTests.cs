using Gfl.Admm.Numerics;
using Gfl.Admm.Regions;

namespace Gfl.Tests;

public class RegionTests
{
    private static readonly Planted Three = Planted.Regions(15, (x, _) => x < 3 ? 0
        : x < 8 ? 1
        : 2);

    [Theory]
    [InlineData(true, 3, 75)]
    [InlineData(true, 6, 25)]
    [InlineData(true, 9, 25)]
    [InlineData(true, 40, 5)]
    [InlineData(false, 3, 75)]
    [InlineData(false, 7, 32)]
    public void KComesOutExactlyEvenWhenTheMinimumLeavesNoRoom(bool contiguous, int k, int minSize)
    {
        var result = Three.Fit(
            new FitOptions
            {
                Clusters = (k, k),
                Contiguous = contiguous,
                MinSize = minSize,
            }
        );
        Assert.Equal(k, result.K);
        Assert.InRange(Labels.Sizes([.. result.Clusters]).Min(), minSize, 225);
        Assert.True(!contiguous || Pieces(Three.Graph, [.. result.Clusters]) == k);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void EveryClusterHoldsItsSumAndStaysNearTheTruth(bool contiguous)
    {
        var random = new Random(1);
        double[] people = [.. Three.Truth.Select(_ => Math.Round(Math.Exp(5 * random.NextDouble())))];
        var floor = new MinimumSum("people", [.. people], Least: 0.27 * people.Sum());
        var result = Three.Fit(
            new FitOptions
            {
                Clusters = (3, 3),
                Contiguous = contiguous,
                MinSum = floor,
            }
        );

        var sums = people
            .Index()
            .GroupBy(node => result.Clusters[node.Index], node => node.Item)
            .Select(Enumerable.Sum);
        Assert.Equal(3, result.K);
        Assert.InRange(sums.Min(), floor.Least, double.MaxValue);
        Assert.InRange(Three.Ari(result.Clusters), 0.7, 0.999);
    }

    [Fact]
    public void IslandsJoinTheRegionMostLikeThem()
    {
        int[] islands = [16, 100, 101, 208];
        var graph = Three
            .Graph.EdgeList()
            .Where(edge => islands.Contains(edge.Source) == islands.Contains(edge.Target))
            .ToGraph(225);
        var result = (Three with { Graph = graph }).Fit(new FitOptions { Clusters = (3, 3), Contiguous = true });
        Assert.InRange(Three.Ari(result.Clusters), 0.98, 1);
        Assert.Contains(
            "(3, with 4 of the nodes) do not count towards k",
            Assert.Single(result.Notices, notice => notice.Code == "small-islands").Text
        );
    }

    [Fact]
    public void AStarCannotBeDividedAndSaysSo()
    {
        var star = Enumerable.Range(1, 224).Select(leaf => (0, leaf)).ToGraph(225);
        var result = (Three with { Graph = star }).Fit(
            new FitOptions
            {
                Clusters = (3, 3),
                Contiguous = true,
                MinSize = 2,
            }
        );
        Assert.Equal(1, result.K);
        Assert.Contains(result.Warnings, warning =>
            warning.Contains("no way was found") && warning.Contains("2 nodes")
        );
    }

    [Fact]
    public void ASumThatIsTooSmallOrNegativeIsRefused()
    {
        string Refusal(double amount) =>
            Assert
                .Throws<InputException>(() =>
                    Three.Fit(
                        new FitOptions
                        {
                            Clusters = (3, 3),
                            MinSum = new("pop", [.. Enumerable.Repeat(amount, 225)], 100),
                        }
                    )
                )
                .Message;
        Assert.Contains("adds up to 225", Refusal(1));
        Assert.Contains("'pop' is -1 in data row 1", Refusal(-1));
    }

    [Fact]
    public void BorderNodesMoveToTheRegionThatFitsThem()
    {
        var points = new FloatMatrix(
            [.. Enumerable.Range(0, 225).SelectMany(Three.Attributes.Dense).Select(value => (float)value)],
            10
        );
        var problem = new Regionalisation(Three.Graph, points, points, Minimums.None, Contiguous: true);
        var division = new Division(problem, Planted.Layout(15, (x, _) => x / 5));
        Assert.InRange(Three.Ari(division.Labels), 0, 0.6);
        BorderMoves.Improve(division);
        Assert.InRange(Three.Ari(division.Labels), 0.97, 1);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void OnSmallGraphsADivisionIsFoundWheneverTryingAllFindsOne(bool contiguous)
    {
        const int Nodes = 9;
        const int K = 3;
        var random = new Random(2);
        int feasible = 0;
        for (int trial = 0; trial < 150; trial++)
        {
            var tree = Enumerable.Range(1, Nodes - 1).Select(node => (random.Next(node), node));
            var graph = tree.Concat(Enumerable.Range(0, 3).Select(_ => (random.Next(Nodes), random.Next(Nodes))))
                .ToGraph(Nodes);
            double[] amounts = [.. Enumerable.Range(0, Nodes).Select(_ => (double)random.Next(10))];
            var minimums = new Minimums(random.Next(1, 3), amounts, Math.Floor(0.3 * amounts.Sum()));
            bool IsValid(int[] labels) =>
                labels.Distinct().Count() == K
                && minimums.LoadsOf(labels).All(minimums.AreMetBy)
                && (!contiguous || Pieces(graph, labels) == K);
            int[] Decode(int code) => [.. Enumerable.Range(0, Nodes).Select(node => code / (int)Math.Pow(K, node) % K)];

            var points = new FloatMatrix([.. Enumerable.Range(0, 2 * Nodes).Select(_ => random.NextSingle())], 2);
            var search = new RegionSearch(
                new Regionalisation(graph, points, points, minimums, contiguous),
                seed: trial
            );
            bool found = IsValid(search.Run(Decode(random.Next(19683)), K, K).Labels);
            Assert.True(found || !Enumerable.Range(0, 6561).Select(Decode).Any(IsValid), $"trial {trial}");
            feasible += found ? 1 : 0;
        }

        Assert.InRange(feasible, 30, 150);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void LevelsAreNestedAndFindTheClustersAboveAndBelow(bool contiguous)
    {
        // Three broad stripes, each with an upper and a lower half that differ less.
        var halves = Planted.Regions(24, (x, y) => (2 * (x / 8)) + (y / 12), spread: 0.9);
        var broad = halves.Map((node, column, value) => value + (column == halves.Truth[node] / 2 ? 9 : 0));
        var stripes = broad with { Truth = Array.ConvertAll(broad.Truth, half => half / 2) };
        var ofThree = broad.Fit(
            new FitOptions
            {
                Clusters = (3, 3),
                Contiguous = contiguous,
                Transform = Transform.None,
            }
        );
        var ofSix = broad.Fit(
            new FitOptions
            {
                Clusters = (6, 6),
                Contiguous = contiguous,
                Transform = Transform.None,
            }
        );

        Assert.InRange(broad.Ari(ofThree.ClustersAt(6)), 0.9, 1);
        Assert.InRange(stripes.Ari(ofSix.ClustersAt(3)), 0.97, 1);
        Assert.Equal(Enumerable.Range(2, 11), ofSix.Levels);
        Assert.Equal<int>(ofSix.Clusters, ofSix.ClustersAt(6));
        Assert.All(ofSix.Levels.Skip(1), level =>
        {
            Assert.Equal(level, ofSix.ClustersAt(level).Zip(ofSix.ClustersAt(level - 1)).Distinct().Count());
            Assert.Equal(
                level,
                contiguous
                    ? Pieces(broad.Graph, [.. ofSix.ClustersAt(level)])
                    : ofSix.ClustersAt(level).Distinct().Count()
            );
        });
        Assert.Throws<InputException>(() => ofSix.ClustersAt(13));
    }

    private static int Pieces(Graph graph, int[] labels) =>
        graph.ConnectedGroups(edge => labels[graph.GetEdge(edge).Source] == labels[graph.GetEdge(edge).Target]).Max()
        + 1;
}
