namespace Gfl.Tests;

/// <summary>The program's folder: which build runs, and that nothing is lost on the way to it.</summary>
[Collection("Packaging")]
public class LauncherTests : Workspace
{
    private const string Fit = "fit --graph in/edges.csv --attributes in/attributes.csv --k 4 --threads 1";
    private const string Brief =
        "--preset paper --lambda 1 --samples 8 --iterations 2 --adam-steps 1 --langevin-steps 4";
    private const string Long = "--preset paper --lambda 1 --iterations 100000";

    public LauncherTests() => Gfl("simulate grid --nodes 36 --features 8 --separation 2 --out @in").Succeeded();

    [SkippableTheory]
    [InlineData("")]
    [InlineData(Brief)]
    public void AProcessorWithoutAvx512RunsTheNarrowerBuildToTheSameBytes(string settings)
    {
        string[] haswell = [NativeBuilds.NoManagedRuntime, .. NativeBuilds.Emulating("Haswell")];
        Skip.IfNot(System.Runtime.Intrinsics.X86.Fma.IsSupported, "This processor rounds otherwise");

        Assert.Contains("256-bit", Run($"{Fit} {settings} --out narrow", haswell).Succeeded().Error);
        Run($"{Fit} {settings} --out own").Succeeded();
        Assert.Equal(File.ReadAllBytes(At("own/model.gfl")), File.ReadAllBytes(At("narrow/model.gfl")));
    }

    [SkippableFact]
    public void AProcessorWithAvx512UsesIt()
    {
        Skip.IfNot(System.Runtime.Intrinsics.X86.Avx512F.IsSupported, "This processor has no AVX-512");
        Assert.Contains("512-bit", Run($"{Fit} --out out", NativeBuilds.NoManagedRuntime).Succeeded().Error);
    }

    [SkippableTheory]
    [InlineData("Nehalem")]
    [InlineData("Haswell,-fma")]
    public void AProcessorBelowAvx2GetsTheManagedProgram(string processor)
    {
        string[] emulator = NativeBuilds.Emulating(processor);
        Run($"{Fit} --out out", emulator).Succeeded();
        Assert.Contains("absent.dll", Run("--version", [NativeBuilds.NoManagedRuntime, .. emulator]).Error);
    }

    [SkippableFact]
    public void TheOracleAndTheListOfDevicesAreHandedOver()
    {
        Run($"{Fit} {Brief} --device oracle --out out").Succeeded();
        Assert.Equal("oracle", (string?)Json("out/summary.json")["device"]);
        Assert.Contains("ILGPU's CPU accelerator", Run("devices").Succeeded().Out);
    }

    [SkippableFact]
    public void BesideAGpuShortWorkStaysNativeAndLongWorkTakesIt()
    {
        string driver = $"LD_LIBRARY_PATH={StandInDriver.Folder}";
        Outcome brief = Run($"{Fit} --out out", driver, NativeBuilds.NoManagedRuntime).Succeeded();
        Assert.Contains("not cuda, because the work takes under 1 s", brief.Error);
        Assert.Contains("Device: cuda", Run($"{Fit} {Brief} --device cuda --out out", driver).Succeeded().Error);

        using var fit = Start($"{Fit} {Long} --out out", driver);
        string? announcement = fit.StandardError.ReadLine();
        fit.Kill();
        fit.WaitForExit();
        Assert.Contains("Device: cuda", announcement);
    }

    [SkippableTheory]
    [InlineData("cpu")]
    [InlineData("oracle")]
    public void ASignalStopsTheFitInEitherProgram(string device)
    {
        using var fit = Start($"{Fit} {Long} --device {device} --out out");
        Assert.Contains($"Device: {device}", fit.StandardError.ReadLine());
        Shell.Run(Folder, "sh", "-c", $"kill -TERM {fit.Id}").Succeeded();
        Assert.Equal(130, fit.Finish().Code);
    }

    [SkippableFact]
    public void RanksAndBatchesRunNatively()
    {
        string[] ranks = ["-n", "2", "env", NativeBuilds.NoManagedRuntime, NativeBuilds.Gfl];
        using var job = OpenMpi.Start(Folder, [.. ranks, .. Arguments($"{Fit} --mpi --out many", [])]);
        Assert.Contains("each of 2 ranks", job.Finish().Succeeded().Error);

        Write(
            "rows.csv",
            "name,graph,attributes,k\na,in/edges.csv,in/attributes.csv,4\nb,in/edges.csv,in/attributes.csv,2\n"
        );
        Run("batch rows.csv --out rows", NativeBuilds.NoManagedRuntime).Succeeded();
        Assert.Contains(
            "nmi          1\n",
            Gfl("evaluate --truth @many/clusters.csv --clusters @rows/a/clusters.csv").Out
        );
        Assert.Contains("2 done (2 of them earlier)", Run("batch rows.csv --out rows").Succeeded().Out);
    }

    [SkippableFact]
    public void ALinkToTheLauncherWorksAndACopySaysWhatIsMissing()
    {
        File.CreateSymbolicLink(At("link"), NativeBuilds.Gfl);
        Shell.Run(Folder, "env", NativeBuilds.NoManagedRuntime, "./link", "--version").Succeeded();

        File.Copy(NativeBuilds.Gfl, At("copy"));
        Outcome alone = Shell.Run(Folder, At("copy"), "--version");
        Assert.Equal(1, alone.Code);
        Assert.Contains("Copy the whole folder", alone.Error);
    }

    [SkippableFact]
    public void WithoutACompilerTheBuildIsTheManagedProgramAndSaysSo()
    {
        Shell.Run(Folder, "cp", "-r", NativeBuilds.Folder, "earlier").Succeeded();

        string said = NativeBuilds.Publish(At("earlier"), "CC=absent-compiler").Out;

        Assert.Contains("the managed program alone", said);
        Assert.Empty(Directory.GetFiles(At("earlier"), "gfl-*"));
        Shell.Run(Folder, At("earlier/gfl"), Arguments($"{Fit} --out out", [])).Succeeded();
    }

    private System.Diagnostics.Process Start(string commandLine, params string[] before) =>
        Shell.Start(Folder, "env", [.. before, NativeBuilds.Gfl, .. Arguments(commandLine, [])]);

    private Outcome Run(string commandLine, params string[] before)
    {
        using var process = Start(commandLine, before);
        return process.Finish();
    }
}
