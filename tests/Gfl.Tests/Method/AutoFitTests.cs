using Gfl.Admm.Auto;
using Gfl.Admm.Fitting;
using Gfl.Admm.Numerics;

namespace Gfl.Tests;

public class AutoFitTests
{
    private static readonly Simulation Grid = Simulation.Draw(Scenario.Grid, 144, seed: 1);
    private static readonly Simulation Faint = Simulation.Draw(Scenario.Grid, 900, seed: 1, separation: 0.3);
    private static readonly FitOptions Four = new() { Clusters = (4, 4) };

    // A smooth field seen through bends, which one linear dimension cannot follow.
    private static readonly AttributeTable Curved = Faint.Attributes.Map(
        (node, column, noise) => (0.05 * noise) + (column % 2 == 0 ? node % 30 / 5.0 : Math.Abs((node % 30) - 15) / 5.0)
    );

    [Theory]
    [InlineData(Scenario.Grid, 196, 4)]
    [InlineData(Scenario.Ar, 120, 3)]
    [InlineData(Scenario.Var, 120, 3)]
    [InlineData(Scenario.Grid, 20000, 4)]
    public void FindsTheClustersAndTheirNumber(Scenario scenario, int nodes, int k)
    {
        var drawn = Simulation.Draw(scenario, nodes);
        var result = drawn.Fit();
        Assert.Equal((k, FitStatus.Converged), (result.K, result.Status));
        Assert.InRange(drawn.Nmi(result.Clusters), 0.95, 1.0001);
        Assert.Equal(k, result.ClusterScores.MaxBy(tried => tried.Score).K);
    }

    [Fact]
    public void GammaFollowsEachPenaltyOfThePathUnlessItIsGiven()
    {
        FitResult chosen = Faint.Fit();
        FitResult given = Faint.Fit(new FitOptions { Gamma = 0.7 });
        static double GammaAt(FitResult fit, double multiple) =>
            new AutoSettings(fit.Options).Penalty(multiple * fit.Lambda, fit.Options.LatentDimensions!.Value).Gamma;

        Assert.Equal(chosen.Options.Gamma, GammaAt(chosen, 1));
        Assert.InRange(GammaAt(chosen, 9) / GammaAt(chosen, 1), 3, 9);
        Assert.Equal(0.7, GammaAt(given, 9));
    }

    [Theory]
    [InlineData(1e9, 0)]
    [InlineData(1e-9, 0)]
    [InlineData(1, 1e9)]
    [InlineData(1e9, -1e9)]
    public void RescalingOrShiftingChangesNoCluster(double scale, double shift) =>
        Assert.Equal<int>(
            Grid.Fit().Clusters,
            Samples.Fit(Grid.Graph, Grid.Attributes.Map((_, _, value) => (scale * value) + shift)).Clusters
        );

    [Fact]
    public void SparseRowsGiveTheSameClustersAsDenseOnes()
    {
        var sparse = Grid.Attributes.Map((_, _, value) => value > 2.2 ? value : 0);
        var shifted = sparse.Map((_, _, value) => value + 1);
        Assert.IsType<SparseRows>(Loaded(sparse));
        Assert.IsType<DenseRows>(Loaded(shifted));
        FitOptions asGiven = Four with { Transform = Transform.None };
        FitResult dense = Samples.Fit(Grid.Graph, shifted, asGiven),
            kept = Samples.Fit(Grid.Graph, sparse, asGiven);
        Assert.All(dense.Embedding.Zip(kept.Embedding), pair => Assert.Equal(pair.First, pair.Second, 1e-3));
        Assert.Equal<int>(dense.Clusters, kept.Clusters);
    }

    [Fact]
    public void ThreadsChangeNoBit()
    {
        FitResult alone = Samples.Fit(Faint.Graph, Faint.Attributes, Four, threads: 1),
            shared = Samples.Fit(Faint.Graph, Faint.Attributes, Four, threads: 3);
        Assert.Equal<float>(alone.Embedding, shared.Embedding);
        Assert.Equal<float>(alone.Confidence, shared.Confidence);
    }

    [SkippableTheory]
    [InlineData("ptx")]
    [InlineData("oracle")]
    [InlineData("cuda")]
    public void TheGpuKernelsAgreeWithTheCpu(string device)
    {
        // The oracle pays for every barrier with 64 threads, and each dimension adds some.
        var small = Simulation.Draw(Scenario.Grid, 36, features: device == "oracle" ? 2 : 6, separation: 8);
        var options = Four with { Lambdas = [0.25] };
        using var engine = new Engine(Devices.Open(device));
        FitResult gpu = engine.Fit(small.Graph, small.Attributes, options),
            cpu = small.Fit(options);
        Assert.Equal<int>(cpu.Clusters, gpu.Clusters);
        Assert.All(cpu.Embedding.Zip(gpu.Embedding), pair => Assert.Equal(pair.First, pair.Second, 1e-3));
    }

    [Fact]
    public void MissingValuesAreNotReadAsAnyNumber()
    {
        // Filling with zeros or with means would move the half-empty nodes a whole cluster towards the middle.
        var gappy = Grid.Attributes.Map(
            (node, column, value) => node % 3 == 0 && column % 4 != 0 ? double.NaN : 100 + value
        );
        Assert.InRange(Grid.Nmi(Samples.Fit(Grid.Graph, gappy, Four).Clusters), 0.93, 1.0001);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void ANodeWithoutAttributesTakesItsNeighboursCluster(double lambda)
    {
        int[] blank = [13, 98, 21, 130];
        var clusters = Samples
            .Fit(
                Grid.Graph,
                Grid.Attributes.Map((node, _, value) => blank.Contains(node) ? double.NaN : value),
                Four with
                {
                    Lambdas = [lambda],
                }
            )
            .Clusters;
        Assert.All(blank, node => Assert.Equal(clusters[node + 1], clusters[node]));
    }

    [Fact]
    public void HeavierEdgesPullHarderAndTheirUnitDoesNotMatter()
    {
        var random = new Random(1);
        (int, int)[] edges =
        [
            .. Faint.Graph.EdgeList(),
            .. Enumerable.Range(0, 8000).Select(_ => (random.Next(900), random.Next(900))),
        ];
        IEnumerable<int> Clusters(float real, float junk) =>
            Samples
                .Fit(
                    edges.ToGraph(900, [.. edges.Select((_, edge) => edge < Faint.Graph.Edges ? real : junk)]),
                    Faint.Attributes,
                    Four with
                    {
                        Lambdas = [1],
                    }
                )
                .Clusters;
        Assert.InRange(Faint.Nmi(Clusters(1, 1f / 128)), Faint.Nmi(Clusters(1, 1)) + 0.2, 1);
        Assert.Equal(Clusters(1, 1f / 128), Clusters(1024, 8));
    }

    [Fact]
    public void AUselessGraphIsReportedAndDoesNoHarm()
    {
        var random = new Random(1);
        var drawn = Simulation.Draw(Scenario.Grid, 400, separation: 1.5);
        var result = Samples.Fit(
            Enumerable.Range(0, 1200).Select(_ => (random.Next(400), random.Next(400))).ToGraph(400),
            drawn.Attributes
        );
        Assert.Equal(0, result.Lambda);
        Assert.Contains("graph-unused", result.Notices.Codes());
        Assert.Empty(result.Warnings);
        Assert.InRange(drawn.Nmi(result.Clusters), 0.95, 1.0001);
    }

    [Fact]
    public void ASmallNoisyGridStillUsesItsGraph() =>
        Assert.NotEqual(0, Simulation.Draw(Scenario.Grid, 100, features: 20).Fit().Lambda);

    [Fact]
    public void UnsureNodesAreTheOnesMoreOftenWrong()
    {
        // A single draw may be clustered without any error.
        var draws = Enumerable.Range(0, 4).Select(Accuracies).ToArray();
        Assert.InRange(draws.Average(draw => draw.Unsure), 0, draws.Average(draw => draw.Sure) - 0.1);

        static (double Unsure, double Sure) Accuracies(int seed)
        {
            var drawn = Simulation.Draw(Scenario.Grid, 900, seed, separation: 0.3);
            var result = drawn.Fit(Four);
            var order = Enumerable.Range(0, 900).OrderBy(node => result.Confidence[node]).ToArray();
            double Accuracy(int[] nodes) =>
                Agreement
                    .Between(
                        [.. nodes.Select(node => drawn.Labels[node])],
                        [.. nodes.Select(node => result.Clusters[node])]
                    )
                    .Accuracy;
            return (Accuracy(order[..45]), Accuracy(order[450..]));
        }
    }

    [Fact]
    public void TheNonlinearDecoderIsKeptOnlyWhereItPredictsBetter()
    {
        Assert.True(Samples.Fit(Faint.Graph, Curved, Four with { LatentDimensions = 1 }).NonlinearDecoder);
        Assert.False(Faint.Fit(Four).NonlinearDecoder);

        var linear = Four with { LatentDimensions = 1, Decoder = DecoderKind.Linear };
        Assert.False(Samples.Fit(Faint.Graph, Curved, linear).NonlinearDecoder);
        Assert.True(Faint.Fit(Four with { Decoder = DecoderKind.Relu }).NonlinearDecoder);
    }

    [Fact]
    public void TheNetworkHoldsTheLinearDecoderExactly()
    {
        using var backend = Devices.Open("cpu");
        var linear = new LinearDecoder(DoubleMatrix.Of(3, 2, (feature, k) => feature == k ? 1 : 0), [5, 10], Noise: 1);
        Assert.All(
            NonlinearDecoder
                .From(linear, new(new()))
                .Predict(backend, new FloatMatrix([1, -2, -3, 4], 2))
                .Values.Zip([2, -6, 0, -6, 12, 0]),
            pair => Assert.Equal(pair.Second, pair.First, 1e-5)
        );
    }

    [Fact]
    public void DivergedChainsAreReportedAndNeverClustered()
    {
        var options = Four with { LatentDimensions = 1, StepSize = 50 };
        var result = Samples.Fit(Faint.Graph, Curved, options);
        var linear = Samples.Fit(Faint.Graph, Curved, options with { Decoder = DecoderKind.Linear });
        Assert.Contains("diverged", Assert.Single(result.Warnings.Except(linear.Warnings)));
        Assert.Equal<int>(linear.Clusters, result.Clusters);
        Assert.Throws<FitFailedException>(() => Grid.Fit(options with { Decoder = DecoderKind.Relu }));
    }

    [Fact]
    public void AnUnfinishedSolveSaysSo()
    {
        var result = Grid.Fit(new() { Iterations = 2 });
        Assert.Equal(FitStatus.IterationLimit, result.Status);
        Assert.Contains(result.Warnings, warning => warning.Contains("not converged", StringComparison.Ordinal));
    }

    [Fact]
    public void AHugeLambdaGivesOneClusterAndSaysWhy()
    {
        var result = Grid.Fit(new() { Lambdas = [1e6], Clusters = (5, 5) });
        Assert.Equal(1, result.K);
        Assert.Contains(result.Warnings, warning => warning.Contains("fused", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Preset.Auto)]
    [InlineData(Preset.Paper)]
    public void ContiguousClustersAreConnectedAndLargeEnough(Preset preset)
    {
        var options = Four with { Preset = preset, Lambdas = [0], Samples = 8, Iterations = 5 };
        int Pieces(FitResult result) =>
            Faint
                .Graph.ConnectedGroups(edge =>
                    result.Clusters[Faint.Graph.GetEdge(edge).Source]
                    == result.Clusters[Faint.Graph.GetEdge(edge).Target]
                )
                .Max() + 1;
        Assert.InRange(Pieces(Faint.Fit(options)), 20, 900);
        var regions = Faint.Fit(options with { Contiguous = true, MinSize = 40 });
        Assert.Equal((4, 4), (regions.K, Pieces(regions)));
        Assert.InRange(Labels.Sizes([.. regions.Clusters]).Min(), 40, 900);
    }

    [Fact]
    public void ImpossibleConstraintsAreExplained()
    {
        var tooSmall = Grid.Fit(new FitOptions { MinSize = 28 });
        Assert.Equal(3, tooSmall.K);
        Assert.Contains(
            "did not have 28 nodes",
            Assert.Single(tooSmall.Notices, notice => notice.Code == "clusters-merged").Text
        );
        var strips = Samples.Fit(
            Grid.Graph.EdgeList().Where(edge => edge.Target == edge.Source + 1).ToGraph(144),
            Grid.Attributes,
            Four with
            {
                Contiguous = true,
            }
        );
        Assert.Equal(12, strips.K);
        Assert.Contains("unconnected parts", Assert.Single(strips.Warnings));
    }

    [Fact]
    public void TinyAndDegenerateInputsGiveLabels()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            int nodes = random.Next(2, 25),
                columns = random.Next(1, 5),
                k = random.Next(1, nodes + 1);
            double[] values =
            [
                .. Enumerable
                    .Range(0, nodes * columns)
                    .Select(entry =>
                        entry < 2 * columns ? entry
                        : random.Next(6) == 0 ? double.NaN
                        : random.Next(3)
                    ),
            ];
            var graph = Enumerable
                .Range(0, random.Next(2 * nodes))
                .Select(_ => (random.Next(nodes), random.Next(nodes)))
                .Append((0, 1))
                .ToGraph(nodes);
            var result = Samples.Fit(
                graph,
                AttributeTable.FromRows(values, columns),
                new() { Clusters = seed % 2 == 0 ? null : (k, k), Contiguous = seed % 5 == 0 },
                threads: 1
            );
            Assert.Equal(Enumerable.Range(0, result.K), result.Clusters.Distinct().Order());
            Assert.All(result.Embedding.Concat(result.Confidence), value =>
                Assert.True(float.IsFinite(value), $"seed {seed}")
            );
        }
    }

    private static ILoadedRows Loaded(AttributeTable table)
    {
        using var backend = Devices.Open("cpu");
        using var loader = new RowLoader(backend, table.Learn(Transform.None), table, Shards.Single);
        return loader.Load([0]);
    }
}
