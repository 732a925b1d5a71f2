using Gfl.Ptx;

namespace Gfl.Tests;

/// <summary>ILGPU's CUDA path, from the driver's loading to whole fits, on the stand-in driver.</summary>
public class CudaPathTests : Workspace
{
    private const string Fit = "fit --graph in/edges.csv --attributes in/attributes.csv --no-report";
    private const string Brief = "--preset paper --lambda 1 --samples 16 --iterations 4 --adam-steps 2 --k 4";

    /// <summary>Just long enough on one thread for auto to take the GPU.</summary>
    private const string Long = "--preset paper --lambda 1 --iterations 10 --k 4 --threads 1";

    public CudaPathTests() => Gfl("simulate grid --nodes 144 --features 20 --separation 2 --out @in").Succeeded();

    [SkippableTheory]
    [InlineData("")]
    [InlineData(Brief)]
    [InlineData($"{Brief} --activation tanh")]
    public void AWholeFitGivesTheLabelsOfTheCpu(string settings)
    {
        OnStandIn($"{Fit} {settings} --device cuda --out gpu").Succeeded();
        OnStandIn($"{Fit} {settings} --device cpu --out cpu").Succeeded();

        Assert.Equal("cuda", DeviceOf("gpu"));
        Assert.Equal(Labels("cpu"), Labels("gpu"));
        AssertContextsMadeAndDestroyed(1);
    }

    [SkippableFact]
    public void EveryKernelPassesItsCheckOnANewGpu()
    {
        var outcome = OnStandIn("devices --check", "STANDIN_CAPABILITY=120", "STANDIN_DRIVER=13000").Succeeded();
        Assert.Contains("ok     Langevin samples", outcome.Out.Split("cuda    Stand-in")[1]);
    }

    [SkippableTheory]
    [InlineData("STANDIN_NO_PAGE_LOCK=1")]
    [InlineData("STANDIN_SHARED=49152")]
    public void AFitNeedsNeitherLockedPagesNorExtraSharedMemory(string scene)
    {
        OnStandIn($"{Fit} {Brief} --hidden 64,64 --device cuda --out gpu", scene).Succeeded();
        OnStandIn($"{Fit} {Brief} --hidden 64,64 --device cpu --out cpu").Succeeded();
        Assert.Equal(Labels("cpu"), Labels("gpu"));
    }

    /// <summary>The first launch is the test of the device.</summary>
    [SkippableTheory]
    [InlineData("")]
    [InlineData("--preset paper --samples 2 --iterations 1 --adam-steps 1 --k 4")]
    public void AFitsKernelsAreLoadedBeforeItLaunchesAny(string settings)
    {
        OnStandIn($"{Fit} {settings} --device cuda --out gpu").Succeeded();
        string[] modules = [.. File.ReadLines(At("contexts")).Where(IsModule)];
        Assert.InRange(modules.Length, 10, 25);
        Assert.All(modules[1..], module => Assert.StartsWith("module launches=1 ", module));
    }

    [SkippableFact]
    public void KernelsAreCompiledWhileTheCallerDoesOtherThings()
    {
        string[] child = ["dotnet", ChildProcess.Assembly, nameof(ChildProcess.PrepareWithoutFitting)];
        Shell.Run(Folder, "env", [.. Environment(), .. child]).Succeeded();
        AssertContextsMadeAndDestroyed(1);
    }

    [SkippableFact]
    public void ABadOptionIsRefusedThoughKernelsAreCompiledEarly() =>
        OnStandIn($"{Fit} {Brief} --hidden 500,500 --device cuda --out out").Refused("500");

    [SkippableFact]
    public void TheDriverRefusesWhatTheAssemblerDoes()
    {
        Skip.IfNot(Assembler.IsInstalled, Assembler.Missing);

        // ILGPU compiles for this GPU, and the translator would take its PTX, but the assembler knows none so old.
        OnStandIn($"{Fit} --device cuda --out out", "STANDIN_CAPABILITY=35").Refused("CUDA_ERROR_INVALID_PTX");
    }

    [SkippableFact]
    public void TheBenchmarkChecksAndTimesBothDevices()
    {
        string[] sections = OnStandIn("devices --benchmark").Succeeded().Out.Split("### ");

        Assert.StartsWith("cpu: ", sections[1]);
        Assert.StartsWith("cuda: Stand-in", sections[2]);
        Assert.All(sections[1..3], section =>
        {
            Assert.Matches(@"\n(\d+) of \1 outputs agree", section);
            Assert.Matches(@"\| limit: FMA peak \|.* GFLOP/s \| 100% \|", section);
            Assert.Matches(@"\| sampler 3-32-32-100 \|.* GFLOP/s \| \d+% \|", section);
            Assert.Matches(@"\| damped sweep 16 \|.* GB/s \| \d+% \|", section);
        });
        Assert.DoesNotContain("consensus", sections[2]);
        Assert.Matches(@"\| auto \| \d+ \| cuda \|.* 1.000 \|\n", sections[3]);
        Assert.Matches(@"\| paper.* \| 144 \| cuda \|", sections[3]);
    }

    [SkippableTheory]
    [InlineData("STANDIN_INIT_ERROR=803", "different versions")]
    [InlineData("STANDIN_INIT_ERROR=100", "sees no GPU")]
    [InlineData("STANDIN_INIT_ERROR=34", "stub")]
    [InlineData("STANDIN_INIT_ERROR=999", "CUDA error 999")]
    [InlineData("STANDIN_DRIVER=10000", "too old")]
    [InlineData("STANDIN_FAILING_MODULE=1", "CUDA_ERROR_INVALID_PTX")]
    [InlineData("STANDIN_MEMORY=50000", "MiB on the GPU")]
    public void AGpuThatCannotBeUsedIsRefusedWithTheCause(string scene, string cause) =>
        OnStandIn($"{Fit} {Brief} --device cuda --out out", scene).Refused("the cuda device cannot be used", cause);

    [SkippableTheory]
    [InlineData("STANDIN_FAILING_LAUNCH=9", "CUDA_ERROR_ILLEGAL_ADDRESS")]
    [InlineData("STANDIN_FAILING_MODULE=2", "CUDA_ERROR_INVALID_PTX")]
    [InlineData("STANDIN_TAKEN=4294950000", "ran out of memory")]
    public void AFaultUnderCudaIsAClearError(string scene, string cause)
    {
        var outcome = OnStandIn($"{Fit} {Brief} --device cuda --out out", scene);

        Assert.Equal(1, outcome.Code);
        Assert.Contains(cause, outcome.Error);
        Assert.DoesNotContain("   at ", outcome.Error);
        AssertContextsMadeAndDestroyed(1);
    }

    [SkippableFact]
    public void AutoLeavesTheGpuClosedForSmallWork()
    {
        Assert.Contains("not cuda, because the work takes under 1 s", OnStandIn($"{Fit} --out out").Succeeded().Error);
        Assert.Equal("cpu", DeviceOf("out"));
        AssertContextsMadeAndDestroyed(0);
    }

    [SkippableTheory]
    [InlineData("STANDIN_MULTIPROCESSORS=2", "not cuda, because the work should take about 6 s on the GPU")]
    [InlineData("STANDIN_MEMORY=50000", "not cuda, because the work needs 0.1 MiB on the GPU")]
    [InlineData("STANDIN_INIT_ERROR=804", "not cuda, because libcuda and the NVIDIA kernel module")]
    public void AutoSaysWhyItPassesOverAGpu(string scene, string reason)
    {
        using var fit = Start($"{Fit} {Long} --out out", scene);
        string? announcement = fit.StandardError.ReadLine();
        fit.Kill();
        Assert.Contains(reason, announcement);
    }

    [SkippableFact]
    public void AutoTakesTheGpuForLongWorkAndFallsBackWhenItFails()
    {
        var outcome = OnStandIn($"{Fit} {Long} --out out", "STANDIN_FAILING_LAUNCH=3").Succeeded();

        Assert.Contains("Device: cuda (Stand-in 0, 4096 MiB; because the work should take", outcome.Error);
        Assert.Equal("cpu", DeviceOf("out"));
        Assert.Contains(
            "done on the CPU, because the GPU failed",
            Json("out/summary.json")["warnings"]!.ToJsonString()
        );
        AssertContextsMadeAndDestroyed(1);
    }

    [SkippableFact]
    public void AFaultEndsOneRowOfABatch()
    {
        string row = "in/edges.csv,in/attributes.csv,paper,1,4,2,4";
        Write("rows.csv", $"name,graph,attributes,preset,lambda,samples,iterations,k\na,{row}\nb,{row}\n");

        Assert.Equal(1, OnStandIn("batch rows.csv --device cuda --out out", "STANDIN_FAILING_LAUNCH=9").Code);

        Assert.Contains("CUDA_ERROR_ILLEGAL_ADDRESS", File.ReadAllLines(At("out/batch.csv"))[1]);
        Assert.Equal("cuda", DeviceOf("out/b"));
        AssertContextsMadeAndDestroyed(2);
    }

    [SkippableFact]
    public void SmallRowsOfABatchStayOnTheCpu()
    {
        string row = "in/edges.csv,in/attributes.csv";
        Write("rows.csv", $"name,graph,attributes\na,{row}\nb,{row}\n");

        OnStandIn("batch rows.csv --threads 2 --out out").Succeeded();

        Assert.Equal(["cpu", "cpu"], [DeviceOf("out/a"), DeviceOf("out/b")]);
        AssertContextsMadeAndDestroyed(0);
    }

    [SkippableTheory]
    [InlineData(nameof(ChildProcess.BorrowAnAccelerator))]
    [InlineData(nameof(ChildProcess.OpenEnginesAroundAResolver))]
    public void AHostCan(string scenario)
    {
        Shell.Run(Folder, "env", [.. Environment(), "dotnet", ChildProcess.Assembly, scenario]).Succeeded();
        AssertContextsMadeAndDestroyed(2);
    }

    private static bool IsModule(string line) => line.StartsWith("module", StringComparison.Ordinal);

    private IEnumerable<string> Labels(string folder) =>
        File.ReadLines(At($"{folder}/clusters.csv")).Select(line => line.Split(',')[1]);

    private string[] Environment() => [$"LD_LIBRARY_PATH={StandInDriver.Folder}", $"STANDIN_LOG={At("contexts")}"];

    private System.Diagnostics.Process Start(string commandLine, params string[] scene) =>
        Shell.Start(Folder, "env", [.. Environment(), .. scene, Shell.Gfl, .. Arguments(commandLine, [])]);

    private Outcome OnStandIn(string commandLine, params string[] scene)
    {
        using var process = Start(commandLine, scene);
        return process.Finish();
    }

    private string DeviceOf(string folder) => (string)Json($"{folder}/summary.json")["device"]!;

    private void AssertContextsMadeAndDestroyed(int count)
    {
        string[] events = File.Exists(At("contexts")) ? File.ReadAllLines(At("contexts")) : [];
        events = Array.FindAll(events, line => !IsModule(line));
        Assert.Equal(count, events.Count(line => line.StartsWith("made", StringComparison.Ordinal)));
        Assert.Equal(2 * count, events.Length);
    }
}
