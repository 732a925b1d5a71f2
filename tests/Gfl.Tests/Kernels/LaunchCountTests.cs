using Gfl.Cli.Input;

namespace Gfl.Tests;

public class LaunchCountTests : Workspace
{
    [SkippableFact]
    public void ADefaultFitOfCoraKeepsAGpuBusy()
    {
        var cora = DatasetLoader.Load(
            new() { Graph = Shared("data/cora/edges.csv"), Attributes = Shared("data/cora/attributes.csv.gz") },
            CancellationToken.None
        );
        using var backend = new RemoteCpu();
        using var engine = new Engine(backend);

        engine.Fit(cora.Graph, cora.Attributes, new FitOptions { Transform = Transform.TfIdf });

        Assert.InRange(backend.Launches, 1, 2000);
        Assert.InRange(backend.BlockingCopies, 1, 100);
    }

    [Fact]
    public void BatchedFoldsAndRareLooksChangeNoResult()
    {
        var grid = Simulation.Draw(Scenario.Grid, nodes: 400, features: 12);
        using var remote = new Engine(new RemoteCpu());
        using var local = new Engine(Device.Cpu, threads: 3);

        FitResult batched = remote.Fit(grid.Graph, grid.Attributes);
        FitResult sideBySide = local.Fit(grid.Graph, grid.Attributes);

        Assert.NotEmpty(batched.LambdaScores);
        Assert.Equal(sideBySide.LambdaScores.ToArray(), batched.LambdaScores.ToArray());
        Assert.Equal(sideBySide.Residuals.ToArray(), batched.Residuals.ToArray());
        Assert.Equal(sideBySide.Embedding.ToArray(), batched.Embedding.ToArray());
        Assert.Equal(sideBySide.Confidence.ToArray(), batched.Confidence.ToArray());
    }
}
