using Gfl.IO;

namespace Gfl.Tests;

public class LaunchCountTests : Workspace
{
    [SkippableFact]
    public void ADefaultFitOfCoraKeepsAGpuBusy()
    {
        var cora = Datasets.Load([new(Shared("data/cora/attributes.csv.gz"), Shared("data/cora/edges.csv"))]);
        AssertWithinBudget(cora.Graph, cora.Attributes);
    }

    [Fact]
    public void ADefaultFitOfPlantedWordsKeepsAGpuBusy()
    {
        var topics = Planted.Topics(side: 50, words: 400);
        AssertWithinBudget(topics.Graph, topics.Attributes);
    }

    [Fact]
    public void BatchedFoldsAndRareLooksChangeNoResult()
    {
        var grid = Simulation.Draw(Scenario.Grid, nodes: 400, features: 12);
        using var remote = new Engine(new RemoteCpu());
        using var local = new Engine(Device.Cpu, threads: 3);

        // The host applies this transform for either device.
        var options = new FitOptions { Transform = Transform.Parse("rank") };
        FitResult batched = remote.Fit(grid.Graph, grid.Attributes, options);
        FitResult sideBySide = local.Fit(grid.Graph, grid.Attributes, options);

        Assert.NotEmpty(batched.LambdaScores);
        Assert.Equal(sideBySide.LambdaScores.ToArray(), batched.LambdaScores.ToArray());
        Assert.Equal(sideBySide.Residuals.ToArray(), batched.Residuals.ToArray());
        Assert.Equal(sideBySide.Embedding.ToArray(), batched.Embedding.ToArray());
        Assert.Equal(sideBySide.Confidence.ToArray(), batched.Confidence.ToArray());
    }

    [Fact]
    public void ThePapersChoiceOfKTakesFewLaunchesAndReads()
    {
        var grid = Simulation.Draw(Scenario.Grid, nodes: 144, features: 20);
        Model model = grid.Fit(
            new FitOptions
            {
                Preset = Preset.Paper,
                Lambdas = [1],
                Samples = 20,
            }
        ).Model;
        using var gpu = new Ptx.PtxBackend();
        using var engine = new Engine(gpu, Device.Cuda);

        engine.Recluster(model, clusters: (2, 10));

        Assert.InRange(gpu.Work.Count, 1, 310);
        Assert.InRange(gpu.Reads, 1, 152);
    }

    private static void AssertWithinBudget(Graph graph, AttributeTable words)
    {
        using var backend = new RemoteCpu();
        using var engine = new Engine(backend);
        engine.Fit(graph, words, new FitOptions { Transform = Transform.TfIdf });
        Assert.InRange(backend.Launches, 1, 2000);
        Assert.InRange(backend.BlockingCopies, 1, 100);
    }
}
