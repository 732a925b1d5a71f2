using System.Text.Json.Nodes;

namespace Gfl.Tests;

public class ModelFlagTests : Workspace
{
    private const string Input = "--graph @a/edges.csv --attributes @a/attributes.csv";
    private const string Fit = $"fit {Input} --no-report --out @out";

    public ModelFlagTests() => Gfl("simulate grid --nodes 64 --features 2 --out @a").Succeeded();

    [Fact]
    public void AnUnsetTransformFollowsThePreset()
    {
        var unset = new FitOptions();
        Assert.Equal(Transform.Auto, unset.Transform);
        Assert.Equal(Transform.None, (unset with { Preset = Preset.Paper }).Transform);
        Assert.Equal(Transform.None, (unset with { Transform = default }).Transform);
    }

    [Fact]
    public void InspectAndFitGiveTheSamePickAndReason()
    {
        WriteAttributes(scale: 1000);
        Outcome inspected = Gfl($"inspect {Input}").Succeeded();
        Gfl($"{Fit} --k 2").Succeeded();
        Assert.Contains("zscore, because the values look like measurements", inspected.Out);
        Assert.Equal("zscore", (string?)Json("out/summary.json")["settings"]!["transform"]);
        Assert.Contains((string)Json("out/summary.json")["notes"]![0]!, inspected.Error);
        Assert.Empty(Gfl($"inspect {Input} --preset paper").Succeeded().Error);
    }

    [Fact]
    public void NotesAreOneBlockAndEveryNoticeHasACode()
    {
        Outcome fitted = Gfl($"{Fit} --k 2 --iterations 1").Succeeded();
        JsonNode summary = Json("out/summary.json");
        JsonArray notices = summary["notices"]!.AsArray();
        string[] Of(string kind, Func<JsonNode, string> show) =>
            [.. notices.Where(notice => (string?)notice!["kind"] == kind).Select(show!)];

        Assert.Equal(summary["notes"]!.AsArray().GetValues<string>(), Of("note", note => $"{note["text"]}"));
        Assert.Equal(summary["warnings"]!.AsArray().GetValues<string>(), Of("warning", note => $"{note["text"]}"));
        Assert.Contains("transform-picked", Of("note", note => $"{note["code"]}"));
        Assert.Contains(
            $"notes:\n{string.Concat(Of("note", note => $"  {note["text"]} [{note["code"]}]\n"))}",
            fitted.Error
        );
        Assert.Matches(@"(?m)^warning: ADMM .* \[not-converged\]$", fitted.Error);
    }

    [Fact]
    public void ARepeatedOutlierIsNamedAndItsAdviceMakesItMissing()
    {
        string Table(string code) =>
            string.Join(
                '\n',
                Enumerable
                    .Range(0, 64)
                    .Select(node => $"{node},{node % 7},{(node % 6 == 0 ? code : node / 8)}")
                    .Prepend("node,a,b")
            );
        Write("a/attributes.csv", Table(""));
        Assert.DoesNotContain("[missing-code]", Gfl($"fit {Input} --no-report --k 2 --out @empty").Succeeded().Error);

        Write("a/attributes.csv", Table("-9999"));
        Assert.Contains(
            "in 'b'. If it stands for a missing value, say so (--missing=-9999)",
            Gfl($"{Fit} --k 2").Succeeded().Error
        );
        Outcome advised = Gfl($"{Fit} --k 2 --missing=-9999,0.5").Succeeded();
        Assert.Equal(File.ReadAllText(At("empty/embedding.csv")), File.ReadAllText(At("out/embedding.csv")));
        Assert.DoesNotContain("[missing-code]", advised.Error);
        Assert.Contains("No attribute has the value 0.5", advised.Error);
        Gfl($"{Fit} --missing none").Refused("--missing takes a number");
    }

    [Fact]
    public void AListOfKGivesEachClusteringAsItsOwnFitDoes()
    {
        string[] Column(string file, int column) =>
            [.. File.ReadLines(At(file)).Skip(1).Select(line => line.Split(',')[column])];
        Gfl($"{Fit} --k 4,2,6").Succeeded();
        Gfl($"fit {Input} --no-report --k 6 --out @six").Succeeded();
        Gfl("cluster --model @six/model.gfl --k 4,2,6 --out @again").Succeeded();

        Assert.Equal("node,k4,k2,k6", File.ReadLines(At("out/clusterings.csv")).First());
        Assert.Equal(Column("out/clusters.csv", 1), Column("out/clusterings.csv", 1));
        Assert.Equal(Column("six/clusters.csv", 1), Column("out/clusterings.csv", 3));
        Assert.Equal(File.ReadAllText(At("out/clusterings.csv")), File.ReadAllText(At("again/clusterings.csv")));

        Gfl($"{Fit} --k 4,4").Refused("twice");
        Gfl($"{Fit} --k 4,65").Refused("only 64 nodes");
        Gfl($"{Fit} --k 2..4,6").Refused("whole number");
        Gfl($"{Fit} --k 4").Succeeded();
        Assert.False(File.Exists(At("out/clusterings.csv")));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void OnlyAColumnThatNoEdgeCrossesIsAdvisedAsABatch(bool areJoined)
    {
        IEnumerable<int> starts = Enumerable.Range(0, 99).Where(node => areJoined || node != 49);
        Write("a/edges.csv", string.Join('\n', starts.Select(node => $"{node},{node + 1}").Prepend("source,target")));
        IEnumerable<string> rows = Enumerable
            .Range(0, 100)
            .Select(node => $"{node},{(node / 50 * 20) + (node % 3)},{(node < 50 ? "left" : "right")}");
        Write("a/attributes.csv", string.Join('\n', rows.Prepend("node,level,side")));
        Assert.Equal(!areJoined, Gfl($"{Fit} --k 2").Succeeded().Error.Contains("--batch-column"));
    }

    [Fact]
    public void PredictPrintsItsWarning()
    {
        WriteAttributes(scale: 1);
        Gfl($"{Fit} --k 2").Succeeded();
        WriteAttributes(scale: 1000);
        Outcome predicted = Gfl($"predict --model @out/model.gfl {Input} --out @new").Succeeded();
        Assert.Contains("far outside the fitted data", predicted.Error);
    }

    [Fact]
    public void TheDecoderIsStoredAndOnlyTheAutoPresetHasALinearOne()
    {
        Gfl($"{Fit} --k 2 --decoder linear").Succeeded();
        Assert.Equal("linear", (string?)Json("out/summary.json")["settings"]!["decoder"]);
        using (FileStream file = File.OpenRead(At("out/model.gfl")))
        {
            Assert.Equal(DecoderKind.Linear, Model.Load(file).Options.Decoder);
        }

        Gfl($"{Fit} --decoder linear --preset paper").Refused("no linear decoder");
    }

    [Fact]
    public void OnlyTheAutoPresetTakesARangeFromOne()
    {
        Gfl($"{Fit} --k 1..10").Succeeded();
        Gfl($"{Fit} --k 1..10 --preset paper").Refused("k must be");
    }

    private void WriteAttributes(int scale)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 64).Select(node => $"{node},{node % 7},{node % 5 * scale}");
        Write("a/attributes.csv", string.Join('\n', rows.Prepend("node,small,large")));
    }
}
