using Gfl.Cli.Commands;
using Gfl.Cli.Messages;

namespace Gfl.Tests;

/// <summary>What the program offers to the Python and R packages.</summary>
public class HostedTests : Workspace
{
    private const string Fit = "fit --graph in/edges.csv --attributes in/attributes.csv --out out";

    public HostedTests() => Gfl("simulate grid --nodes 64 --features 20 --out @in").Succeeded();

    [Theory]
    [InlineData("a, b", "a|b")]
    [InlineData("a,", "a|")]
    [InlineData("\"a,b\",c", "a,b|c")]
    [InlineData("a, \"12\"\", long\" ", "a|12\", long")]
    [InlineData("12\",14\"", "12\"|14\"")]
    [InlineData("\"a,b", "\"a|b")]
    public void ItemsOfAListMayBeQuoted(string list, string items) =>
        Assert.Equal(items.Split('|'), FlagValues.Items(list));

    [Fact]
    public void ARunEndsWhenItsInputCloses()
    {
        Write("arguments", $"{Fit} --preset paper --threads 1 --iterations 100000 ".Replace(' ', '\0'));
        using var process = Shell.Start(Folder, Shell.Gfl, "--hosted", "arguments");
        Assert.StartsWith("64 nodes", FirstLineAfterReading(process.StandardError));

        process.StandardInput.Close();

        Assert.Equal(130, process.Finish().Code);
    }

    [Fact]
    public void ALongReadShowsItsTime()
    {
        using var text = new StringWriter();
        var terminal = new Terminal(TextWriter.Null, text, Interactive: false, default) { IsHosted = true };

        terminal.WhileReading(() =>
            SpinWait.SpinUntil(() => text.GetStringBuilder().Length > 0, TimeSpan.FromMinutes(2))
        );

        Assert.True(SpinWait.SpinUntil(() => text.GetStringBuilder().Length > 20, TimeSpan.FromSeconds(10)));
        Assert.StartsWith("Reading the input (", text.ToString());
    }

    [Fact]
    public void ClusterWritesArraysWithoutAReport()
    {
        Gfl("fit --graph @in/edges.csv --attributes @in/attributes.csv --out @out").Succeeded();

        Gfl("cluster --model @out/model.gfl --k 3 --npz --no-report --out @three").Succeeded();

        string[] written = [.. Directory.GetFiles(At("three")).Select(file => Path.GetFileName(file)).Order()];
        Assert.Equal(["model.gfl", "results.npz", "summary.json"], written);
    }

    private static string? FirstLineAfterReading(StreamReader log)
    {
        string? line = log.ReadLine();
        return line?.StartsWith("Reading", StringComparison.Ordinal) == true ? FirstLineAfterReading(log) : line;
    }
}
