using System.Text.RegularExpressions;
using Gfl.Kernels.Backends;

namespace Gfl.Tests;

public class CommandTests : Workspace
{
    private const string Fit = "fit --graph @in/edges.csv --attributes @in/attributes.csv --out @out --device cpu";
    private const string Brief = $"{Fit} --preset paper --samples 40 --langevin-steps 5 --iterations 4 --adam-steps 2";

    public CommandTests() => Gfl("simulate grid --nodes 36 --features 10 --out @in").Succeeded();

    [Fact]
    public void FitWritesTheContractedFiles()
    {
        Gfl($"{Brief} --lambda 0.5,1 --k 2..4 --seed 3").Succeeded();
        var rows = File.ReadAllLines(At("out/clusters.csv")).Select(line => line.Split(',')).ToList();
        Assert.Equal(["node", "cluster"], rows[0][..2]);
        Assert.Equal(Enumerable.Range(0, 36).Select(node => $"{node}"), rows.Skip(1).Select(row => row[0]));
        var sizes = rows.Skip(1).CountBy(row => row[1]).OrderBy(size => size.Key).Select(size => size.Value).ToList();
        Assert.Equal(sizes.OrderDescending(), sizes);
        Assert.Equal("node,mu1,mu2,mu3", File.ReadLines(At("out/embedding.csv")).First());

        var summary = Json("out/summary.json");
        Assert.Equal(
            $"36 60 10 {sizes.Count} cpu 3",
            string.Join(' ', "nodes edges attributes k device seed".Split(' ').Select(name => summary[name]))
        );
        Assert.Equal(
            (2, 3, 4),
            (
                summary["lambda_scores"]!.AsArray().Count,
                summary["k_scores"]!.AsArray().Count,
                summary["residuals"]!.AsArray().Count
            )
        );
        Assert.Equal(0.4, (double)summary["settings"]!["step_size"]!);
    }

    [Fact]
    public void OneSeedGivesTheSameBytesOnOneAndTwoThreads()
    {
        Gfl($"{Brief} --threads 1").Succeeded();
        var alone = File.ReadAllText(At("out/embedding.csv")) + File.ReadAllText(At("out/clusters.csv"));
        Gfl($"{Brief} --threads 2").Succeeded();
        Assert.Equal(alone, File.ReadAllText(At("out/embedding.csv")) + File.ReadAllText(At("out/clusters.csv")));
    }

    [Theory]
    [InlineData("--k 37", "only 36 nodes")]
    [InlineData("--k 5..2", "largest k")]
    [InlineData("--k two", "--k takes a whole number")]
    [InlineData("--lambda -1", "lambda must be")]
    [InlineData("--lambda NaN", "lambda must be")]
    [InlineData("--gamma 0,5", "--gamma takes a number")]
    [InlineData("--latent-dim 33", "from 1 to 32, but is 33")]
    [InlineData("--hidden 32,129", "from 1 to 128, but is 129")]
    [InlineData("--transform sqrt", "'sqrt'")]
    [InlineData("--transform seasonal:12", "at least 24 attributes")]
    [InlineData("--transform counts", "needs counts")]
    [InlineData("--preset 1", "--preset must be one of")]
    [InlineData("--colour red", "'--colour' is not understood")]
    public void BadArgumentsAreRefusedWithoutLeavingAFolder(string flags, string cause)
    {
        Gfl($"{Fit} {flags}").Refused(cause);
        Assert.False(Directory.Exists(At("out")));
    }

    [Fact]
    public void FailuresLeaveAnEarlierResultAlone()
    {
        Gfl($"{Brief} --lambda 1").Succeeded();
        string Contents() => string.Concat(Directory.GetFileSystemEntries(At("out")).Order().Select(File.ReadAllText));
        var before = Contents();

        var diverged = Gfl($"{Brief} --step-size 5");
        Assert.Equal(1, diverged.Code);
        Assert.Contains("Lower the step size", diverged.Error);
        Write("in/edges.csv", "source,target\n0,1\n1,99\n");
        Gfl(Brief).Refused("edges.csv, line 3", "'99'");
        Assert.Equal(before, Contents());
    }

    [Fact]
    public void AnInputIsNeverReplaced()
    {
        File.Copy(At("in/attributes.csv"), At("in/embedding.csv"));
        Gfl("fit --graph @in/edges.csv --attributes @in/embedding.csv --out @in").Refused("is an input");
    }

    [Fact]
    public void AGraphWithoutEdgesNeedsLambdaZero()
    {
        Write("in/edges.csv", "source,target\n");
        Gfl(Brief).Refused("no edges");
        Gfl($"{Brief} --lambda 0").Succeeded();
        Assert.Equal(36, (int)Json("out/summary.json")["islands"]!);
    }

    [Fact]
    public void EvaluateJoinsByIdAndSkipsUnlabelledNodes()
    {
        Write("truth.csv", "node,label\na,noun\nb,noun\nc,\nd,verb\ne,NA\n");
        Write("found.csv", "node,cluster\nd,0\nc,0\nb,1\na,1\n");
        Assert.Equal(
            """{"nodes":3,"nmi":1,"ari":1,"accuracy":1,"homogeneity":1,"completeness":1,"purity":1}""",
            Gfl("evaluate --truth @truth.csv --clusters @found.csv --json").Succeeded().Out.Trim()
        );
        Write("found.csv", "node,cluster\nb,1\na,1\n");
        Gfl("evaluate --truth @truth.csv --clusters @found.csv").Refused("truth.csv, line 5", "'d'");
    }

    [Fact]
    public void FormulasAreWrittenAsTextAndStillJoin()
    {
        string[] ids = ["=1+1", "@cmd", "-5", "\"Kern County, CA\"", "Zürich", "01001", "#tag"];
        Write("in/edges.csv", "source,target\n" + string.Concat(ids.Skip(1).Select(id => $"{id},{ids[0]}\n")));
        Write("in/attributes.csv", "node,x\n" + string.Concat(ids.Select((id, index) => $"{id},{index}\n")));
        Gfl($"{Brief} --lambda 1").Succeeded();
        Assert.All(
            File.ReadLines(At("out/clusters.csv"))
                .Skip(1)
                .Zip(["'=1+1,", "'@cmd,", "-5,", "\"Kern County, CA\",", "Zürich,", "01001,", "\"#tag\","]),
            pair => Assert.StartsWith(pair.Second, pair.First)
        );
        Assert.Contains(
            "nodes        7",
            Gfl("evaluate --truth @in/attributes.csv --clusters @out/clusters.csv").Succeeded().Out
        );
    }

    [SkippableFact]
    public void WithoutAGpuCudaIsAnErrorAndAutoSaysWhyItFellBack()
    {
        Skip.If(CudaDriver.IsInstalled(), "This machine has an NVIDIA driver");
        Gfl(Brief.Replace("cpu", "cuda")).Refused("no NVIDIA driver");
        Assert.Contains("not cuda, because no NVIDIA driver", Gfl(Brief.Replace("cpu", "auto")).Succeeded().Error);
        Assert.Equal("cpu", (string?)Json("out/summary.json")["device"]);
    }

    [Fact]
    public void DevicesCheckComparesTheKernels() =>
        Assert.Matches(@"ok +Langevin samples +relative error \d", Gfl("devices --check").Succeeded().Out);

    [Fact]
    public void EveryCommandsHelpHasAnExampleAndEveryFlagIsDocumented()
    {
        var reference = File.ReadAllText(Path.Combine(Repository, "docs", "cli.md"));
        var commands = Regex
            .Matches(Gfl("--help").Succeeded().Out.Split("Commands:")[1].Split("Example:")[0], @"(?m)^  ([a-z]+) ")
            .Select(match => match.Groups[1].Value)
            .ToList();
        Assert.Contains("predict", commands);
        Assert.All(commands, command =>
        {
            var help = Gfl($"{command} --help").Succeeded().Out;
            Assert.Contains($"Example:\n  gfl {command}", help);
            Assert.All(Regex.Matches(help, "(?m)^  (--[a-z-]+)"), flag =>
                Assert.Contains($"`{flag.Groups[1].Value}", reference)
            );
        });
    }

    [Fact]
    public void DevicesListsAllThree() =>
        Assert.Matches("cpu .*vectors.*\ncuda .*\noracle ", Gfl("devices").Succeeded().Out);
}
