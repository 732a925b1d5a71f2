using System.Text.RegularExpressions;

namespace Gfl.Tests;

public class InterruptionTests : Workspace
{
    private const string Files =
        "fit --graph in/edges.csv --attributes in/attributes.csv --out out --threads 1 --checkpoint-seconds 0";
    private const string Paper = $"{Files} --preset paper --lambda 0.5,1 --samples 60 --iterations 12";

    public InterruptionTests() => Gfl("simulate grid --nodes 64 --features 20 --out @in").Succeeded();

    /// <summary>A resumed fit has fewer stages to time.</summary>
    private const string Timings = "_seconds\": [^,\n]+|\"stages\": \\[[^]]*";

    [SkippableFact]
    public void AFitStoppedAgainAndAgainEndsAsAnUnbrokenOneDoes()
    {
        Skip.If(OperatingSystem.IsWindows(), "needs POSIX signals");
        var unbroken = Unbroken(Paper);
        foreach (var (signal, delay) in new[] { ("TERM", 0), ("KILL", 150), ("KILL", 0), ("KILL", 333) })
        {
            using var process = Shell.Start(Folder, Shell.Gfl, [.. Paper.Split(' '), "--resume"]);
            process.WaitFor(At("out/checkpoint.gfl"));
            Thread.Sleep(delay);
            Shell.Run(Folder, "sh", "-c", $"kill -{signal} {process.Id}");
            Assert.Equal(signal == "KILL" ? 137 : 130, process.Finish().Code);
            Assert.Equal(["checkpoint.gfl"], Directory.GetFiles(At("out")).Select(Path.GetFileName));
        }

        Run($"{Paper} --resume --seed 1").Refused("other settings");
        Gfl("simulate grid --nodes 64 --features 20 --seed 1 --out @other").Succeeded();
        Run($"{Paper.Replace("in/attributes", "other/attributes")} --resume").Refused("other input");
        const string FromTheStart = "Trying lambda 0.5 (0%";
        Assert.DoesNotContain(FromTheStart, Run($"{Paper} --resume").Succeeded().Error);
        Assert.Equal(unbroken, Results());
        Assert.Contains(FromTheStart, Run(Paper).Succeeded().Error);
    }

    [SkippableTheory]
    [InlineData("TERM")]
    [InlineData("INT")]
    public void OneSignalEndsAReadThatNeverLooksUp(string signal)
    {
        Skip.If(OperatingSystem.IsWindows(), "needs POSIX signals");

        // Opening a named pipe waits for a writer, and none comes.
        Shell.Run(Folder, "mkfifo", "stuck.csv").Succeeded();
        using var process = Shell.Start(Folder, Shell.Gfl, "fit --attributes stuck.csv --out out".Split(' '));
        process.WaitFor(At("out"));
        Shell.Run(Folder, "sh", "-c", $"kill -{signal} {process.Id}");
        var outcome = process.Finish();
        Assert.Equal((130, "gfl: interrupted"), (outcome.Code, outcome.Error.Trim()));
    }

    [Fact]
    public void AnAutoFitGoesOnFromItsPriors()
    {
        Gfl("simulate grid --nodes 4000 --features 20 --out @in").Succeeded();
        var unbroken = Unbroken(Files);
        using var process = Shell.Start(Folder, Shell.Gfl, Files.Split(' '));
        process.WaitFor(At("out/checkpoint.gfl"));
        process.Kill();
        process.Finish();
        Assert.DoesNotContain("Choosing lambda", Run($"{Files} --resume").Succeeded().Error);
        Assert.Equal(unbroken, Results());
    }

    [Fact]
    public void ACommitThatWasCutShortIsFinishedByTheNextRun()
    {
        Directory.CreateDirectory(At("out/.gfl-commit"));
        Directory.CreateDirectory(At("out/.gfl-staging-1"));
        Write("out/.gfl-staging-1/embedding.csv", "half");
        Write("out/.gfl-commit/summary.json", "new");
        Write("out/summary.json", "old");
        Run($"{Files} --k 0").Refused("k must be");
        Assert.Equal(new() { ["summary.json"] = "new" }, Results());
    }

    [SkippableFact]
    public void AFullDiskLeavesTheEarlierResultWhole()
    {
        // A small file system of the test's own, which only this shell sees.
        Directory.CreateDirectory(At("out"));
        Outcome InSmallDisk(string script) =>
            Shell.Run(
                Folder,
                "unshare",
                "-rm",
                "sh",
                "-c",
                $"mount -t tmpfs -o size=200k none out && {script}",
                Shell.Gfl
            );
        Skip.If(Shell.Find("unshare") is null || InSmallDisk("true").Code != 0, "cannot mount a file system here");
        var fit = $"\"$0\" {Files.Replace("seconds 0", "seconds 99")}";
        var outcome = InSmallDisk(
                $"{fit} && cp -r out before && head -c 20000 /dev/zero > out/spare && (cat /dev/zero > out/fill; rm out/spare; {fit} --seed 1; echo exit $?; rm out/fill; diff -r before out)"
            )
            .Succeeded();
        Assert.Contains("exit 1", outcome.Out);
        Assert.Contains("could not be written", outcome.Error);
    }

    private Outcome Run(string commandLine) => Shell.Run(Folder, Shell.Gfl, commandLine.Split(' '));

    private Dictionary<string, string> Unbroken(string commandLine)
    {
        Run(commandLine).Succeeded();
        var results = Results();
        Assert.Equal(7, results.Count);
        Directory.Delete(At("out"), recursive: true);
        return results;
    }

    private Dictionary<string, string> Results() =>
        Directory
            .GetFileSystemEntries(At("out"))
            .ToDictionary(
                file => Path.GetFileName(file),
                file => Regex.Replace(File.ReadAllText(file, System.Text.Encoding.Latin1), Timings, "")
            );
}
