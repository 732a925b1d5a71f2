using Gfl.Admm.Fitting;
using Gfl.Admm.Numerics;
using Gfl.Admm.Paper;
using Gfl.Admm.Transforms;
using Gfl.Kernels.Backends;

namespace Gfl.Tests;

public class PaperFitTests
{
    private static readonly Simulation Small = Simulation.Draw(Scenario.Grid, 25, seed: 1, features: 12, separation: 3);

    private static readonly FitOptions Brief = new()
    {
        Preset = Preset.Paper,
        Lambdas = [0.25, 1],
        Clusters = (2, 3),
        Samples = 6,
        LangevinSteps = 3,
        Iterations = 3,
        AdamSteps = 2,
        LearningRate = 0.01,
    };

    [SkippableTheory]
    [InlineData("oracle")]
    [InlineData("ptx")]
    [InlineData("cuda")]
    public void TheGpuKernelsAgreeWithTheCpu(string device)
    {
        // The oracle pays for every barrier with 64 threads.
        var options = device == "oracle" ? Brief with { Clusters = (2, 2), AdamSteps = 1 } : Brief;
        FitResult cpu = Fit(Devices.Open("cpu"), options),
            gpu = Fit(Devices.Open(device), options);
        var priors = Comparison.Of("priors", cpu.Embedding.Select(value => (double)value), gpu.Embedding);
        Assert.Equal(cpu.Lambda, gpu.Lambda);
        Assert.True(priors.Passed, priors.ToString());
        Assert.True(
            Comparison
                .Of(
                    "scores",
                    cpu.LambdaScores.Select(tried => tried.Score),
                    gpu.LambdaScores.Select(tried => tried.Score)
                )
                .Passed
        );
        Assert.Equal<int>(cpu.Clusters, gpu.Clusters);
    }

    [Theory]
    [InlineData(2, 256)]
    [InlineData(3, 128)]
    [InlineData(1, 512)]
    public void ThreadsAndVectorWidthChangeNoBit(int threads, int vectorBits)
    {
        var options = Brief with { Samples = 70 };
        Assert.Equal<float>(
            Fit(new CpuBackend(1, 256), options).Embedding,
            Fit(new CpuBackend(threads, vectorBits), options).Embedding
        );
    }

    [Theory]
    [InlineData(0.1, false)]
    [InlineData(1, true)]
    public void PriorsThatCollapseAreNotClusteredSilently(double lambda, bool collapses)
    {
        var dense = Simulation.Draw(Scenario.Ar, 120, seed: 0);
        var options = new FitOptions
        {
            Preset = Preset.Paper,
            Lambdas = [lambda],
            Samples = 24,
        };
        using var engine = new Engine(Device.Cpu, threads: 1);
        FitResult result = engine.Fit(dense.Graph, dense.Attributes, options);

        double nmi = Agreement.Between([.. dense.Labels], [.. result.Clusters]).Nmi;
        Assert.InRange(nmi, collapses ? 0 : 0.9, collapses ? 0.1 : 1);
        Assert.Equal(collapses, result.Notices.Contains(PriorCollapse.Warning));
    }

    [Fact]
    public void TheSearchPassesOverALambdaWhosePriorsCollapse()
    {
        var dense = Simulation.Draw(Scenario.Ar, 120, seed: 0);
        FitResult result = dense.Fit(
            new FitOptions
            {
                Preset = Preset.Paper,
                Lambdas = [1, 0.1],
                Samples = 24,
            }
        );
        Assert.Equal((double.NaN, 0.1), (result.LambdaScores[0].Score, result.Lambda));
        Assert.Equal("Lambda 1 was passed over, because its priors collapsed.", Assert.Single(result.Notes));
    }

    [Fact]
    public void TheSeedMatters() =>
        Assert.NotEqual<float>(
            Fit(Devices.Open("cpu"), Brief).Embedding,
            Fit(Devices.Open("cpu"), Brief with { Seed = 1 }).Embedding
        );

    [Fact]
    public void TheBestHeldOutScoreChoosesLambdaAndAllNodesAreRefitted()
    {
        var searched = Fit(Devices.Open("cpu"), Brief);
        Assert.Equal(searched.LambdaScores.MaxBy(tried => tried.Score).Lambda, searched.Lambda);
        Assert.Equal<float>(
            Fit(Devices.Open("cpu"), Brief with { Lambdas = [searched.Lambda] }).Embedding,
            searched.Embedding
        );
    }

    [Fact]
    public void ItRecoversTheGridsRegions()
    {
        var grid = Simulation.Draw(Scenario.Grid, 144);
        using var engine = new Engine(Device.Cpu);
        var result = engine.Fit(
            grid.Graph,
            grid.Attributes,
            new()
            {
                Preset = Preset.Paper,
                Lambdas = [1],
                Samples = 50,
                Clusters = (4, 4),
            }
        );
        Assert.InRange(Agreement.Between(grid.Labels.AsSpan(), result.Clusters.AsSpan()).Nmi, 0.95, 1);
    }

    [Fact]
    public void AnIterationAllocatesNothing()
    {
        using var backend = new CpuBackend(1, CpuBackend.WidestVectorBits);
        using var arena = new Arena(backend);
        var attributes = new FloatMatrix(
            Preprocessor.Learn(Transform.None, Small.Attributes, Preset.Paper, []).ToDense(Small.Attributes),
            12
        );
        var admm = new PaperAdmm(arena, Small.Graph, attributes, new(Brief), lambda: 1, Shards.Single);
        admm.Iterate();
        var before = GC.GetAllocatedBytesForCurrentThread();
        admm.Iterate();
        admm.Iterate();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void AHugeLambdaGivesOneClusterAndSaysWhy()
    {
        var result = Fit(Devices.Open("cpu"), Brief with { Lambdas = [1e6], Clusters = (5, 5) });
        Assert.All(result.Clusters, cluster => Assert.Equal(0, cluster));
        Assert.Contains(result.Warnings, warning => warning.Contains("fused", StringComparison.Ordinal));
    }

    private static FitResult Fit(Backend backend, FitOptions options)
    {
        using var engine = new Engine(backend);
        return engine.Fit(Small.Graph, Small.Attributes, options);
    }
}
