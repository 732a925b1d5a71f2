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
        Assert.Contains("zscore, because the columns seem to be in different units", inspected.Out);
        Assert.Equal("zscore", (string?)Json("out/summary.json")["settings"]!["transform"]);
        Assert.Contains((string)Json("out/summary.json")["warnings"]![0]!, inspected.Error);
        Assert.Empty(Gfl($"inspect {Input} --preset paper").Succeeded().Error);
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
