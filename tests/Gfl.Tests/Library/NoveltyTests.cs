namespace Gfl.Tests;

public class NoveltyTests
{
    private const int Rows = 300;

    private static readonly FitOptions Quick = new() { Clusters = (4, 4), Lambdas = [0.25] };

    private static readonly FitOptions QuickPaper = Quick with
    {
        Preset = Preset.Paper,
        Samples = 16,
        Iterations = 6,
        LangevinSteps = 10,
    };

    [Theory]
    [InlineData("gaussian", "none")]
    [InlineData("heavy tails", "none")]
    [InlineData("mixed units", "zscore")]
    [InlineData("log-normal", "log")]
    [InlineData("log-normal", "rank")]
    [InlineData("genes", "counts")]
    [InlineData("sparse genes", "counts")]
    [InlineData("words", "tfidf")]
    public void TheAutoPresetWarnsOfFarRowsOnly(string kind, string transform) =>
        AssertWarnsOfFarRowsOnly(kind, Quick with { Transform = Transform.Parse(transform) });

    [Theory]
    [InlineData("gaussian", "none")]
    [InlineData("mixed units", "zscore")]
    public void ThePaperPresetWarnsOfFarRowsOnly(string kind, string transform) =>
        AssertWarnsOfFarRowsOnly(kind, QuickPaper with { Transform = Transform.Parse(transform) });

    [Theory]
    [InlineData("auto-v1.gfl")]
    [InlineData("paper-v1.gfl")]
    public void AVersion1ModelWarnsOfFarRowsOnly(string name)
    {
        using FileStream file = File.OpenRead(Path.Combine(Workspace.Repository, "tests/Gfl.Tests/Fixtures", name));
        var model = Model.Load(file);
        AttributeTable table = Simulation.Draw(Scenario.Grid, 36, seed: 1, features: 8, separation: 3).Attributes;
        Assert.Empty(Predict(model, table).Warnings);
        AssertWarns(model, table.Map((_, _, value) => (10 * value) + 50));
    }

    [Theory]
    [InlineData("gaussian")]
    [InlineData("log-normal")]
    [InlineData("half skewed")]
    [InlineData("genes")]
    public void APickedTransformSurvivesSaving(string kind)
    {
        AttributeTable table = Tables.Draw(kind, Rows).With(row: 7, column: 0, -9999);
        Model fitted = Samples.Fit(Tables.Chains(Rows), table, Quick).Model;
        Model loaded = Reloaded(fitted);
        Assert.Equal(table.Learn(Transform.Auto).Rows.Transform, loaded.Options.Transform);
        Assert.Equal<float>(Predict(fitted, table).Embedding, Predict(loaded, table).Embedding);
        Assert.Empty(Predict(loaded, table).Warnings);
    }

    private static void AssertWarnsOfFarRowsOnly(string kind, FitOptions options)
    {
        AttributeTable training = Tables.Draw(kind, Rows);
        Model model = Reloaded(Samples.Fit(Tables.Chains(Rows), training, options).Model);
        Assert.Empty(Predict(model, training).Warnings);
        for (int seed = 1; seed <= 3; seed++)
        {
            Assert.Empty(Predict(model, Tables.Draw(kind, Rows, seed)).Warnings);
            Assert.Empty(Predict(model, Tables.Draw(kind, rows: 20, seed)).Warnings);
        }

        AssertWarns(model, training.Map((_, _, value) => (10 * value) + 50));
        AssertWarns(model, training.Map((row, _, value) => row % 10 == 0 ? value + 1e4 : value));
    }

    /// <summary>Under the paper's preset, rows may be so far off that nothing can be predicted.</summary>
    private static void AssertWarns(Model model, AttributeTable table)
    {
        string said;
        try
        {
            said = Assert.Single(Predict(model, table).Warnings);
        }
        catch (FitFailedException failure) when (model.Options.Preset == Preset.Paper)
        {
            said = failure.Message;
        }

        Assert.Contains("far outside the fitted data", said);
    }

    private static Prediction Predict(Model model, AttributeTable table)
    {
        using var engine = new Engine(Device.Cpu, threads: 1);
        return engine.Predict(model, table);
    }

    private static Model Reloaded(Model model)
    {
        using var bytes = new MemoryStream();
        model.Save(bytes);
        bytes.Position = 0;
        return Model.Load(bytes);
    }
}
