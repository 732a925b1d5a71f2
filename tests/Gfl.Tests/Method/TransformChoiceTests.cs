using Gfl.Admm.Fitting;
using Gfl.Admm.Transforms;

namespace Gfl.Tests;

public class TransformChoiceTests
{
    public static TheoryData<string, string> Measurements { get; } =
        new()
        {
            { "gaussian", "zscore" },
            { "one column", "zscore" },
            { "wide gaussian", "zscore" },
            { "far clusters", "zscore" },
            { "one splitting column", "zscore" },
            { "rare cluster", "zscore" },
            { "heavy tails", "zscore" },
            { "series", "zscore" },
            { "whole series", "zscore" },
            { "one-hot", "zscore" },
            { "answers", "zscore" },
            { "mixed units", "zscore" },
            { "rising units", "zscore" },
            { "whole mixed units", "zscore" },
            { "dominant first", "zscore" },
            { "dominant skewed", "zscore" },
            { "indicators and age", "zscore" },
            { "half skewed", "zscore" },
            { "skewed left", "zscore" },
        };

    /// <summary>These have a true zero, so a shift makes them other data.</summary>
    public static TheoryData<string, string> Amounts { get; } =
        new()
        {
            { "rainfall", "none" },
            { "components", "none" },
            { "few components", "none" },
            { "wide one-hot", "none" },
            { "logged genes", "none" },
            { "sparse logged genes", "none" },
            { "genes", "counts" },
            { "sparse genes", "counts" },
            { "deep genes", "counts" },
            { "sparse bins", "counts" },
            { "genes by volume", "counts" },
            { "words", "tfidf" },
            { "counted words", "tfidf" },
            { "weighted words", "tfidf" },
            { "log-normal", "zscore" },
            { "log-normal units", "zscore" },
        };

    [Theory]
    [MemberData(nameof(Measurements))]
    [MemberData(nameof(Amounts))]
    public void PicksWhatTheTableCallsForDespiteAnOutlier(string kind, string expected)
    {
        foreach (int rows in (int[])[240, 900])
        {
            AttributeTable table = Tables.Draw(kind, rows, seed: rows);
            Assert.Equal(expected, Picked(table));
            Assert.Equal(expected, Picked(table.With(row: 7, column: 0, -9999)));
            Assert.Equal(expected, Picked(table.With(row: 7, column: 0, 99999.5)));
        }
    }

    [Theory]
    [MemberData(nameof(Measurements))]
    public void ACommonUnitOrOriginChangesNoChoice(string kind, string expected)
    {
        AttributeTable table = Tables.Draw(kind);
        Assert.Equal(expected, Picked(table.Map((_, _, value) => value * 1e-6)));
        Assert.Equal(expected, Picked(table.Map((_, _, value) => (value * 10) + 1e4)));
    }

    [Theory]
    [InlineData(Scenario.Grid, 144)]
    [InlineData(Scenario.Ar, 120)]
    [InlineData(Scenario.Var, 210)]
    public void TheSimulationsGetZScoresWithoutAWarning(Scenario scenario, int nodes)
    {
        var drawn = Simulation.Draw(scenario, nodes);
        var plan = FitPlan.For(drawn.Graph, drawn.Attributes, new FitOptions());
        Assert.Equal(Transform.ZScore, plan.Transform);
        Assert.Empty(plan.Warnings);
    }

    [Fact]
    public void ASampleDoesNotDependOnTheOrderOfTheRows()
    {
        AttributeTable table = Tables.Draw("gaussian", rows: 10_000);
        AttributeTable reversed = table.Map((row, column, _) => table.Dense(table.Rows - 1 - row)[column]);
        WinsorLimits limits = table.Learn(Transform.ZScore).Rows.WinsorLimits!;
        Assert.Equal(limits.Spreads, reversed.Learn(Transform.ZScore).Rows.WinsorLimits!.Spreads);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e12)]
    public void ASampleLiesAtEvenStepsOfRank(double outlier)
    {
        const int Rows = 100_000;
        double[] values = [.. Enumerable.Range(0, Rows).Select(row => Math.Pow(row * 7919L % Rows, 2))];
        values[0] = -outlier;

        AttributeTable sample = new TableScan(AttributeTable.FromRows(values, columns: 1), Shards.Single).Sample;

        Array.Sort(values);
        Assert.All(Enumerable.Range(0, 4096), row =>
            Assert.Equal(values[(int)((row + 0.5) * Rows / 4096)], sample.GetRow(row, out _)[0])
        );
    }

    [Fact]
    public void ASampleHoldsEqualRowsInProportion()
    {
        AttributeTable sample = new TableScan(Tables.Draw("one-hot", rows: 12_000), Shards.Single).Sample;
        Assert.Equal(4096, sample.Rows);
        Assert.All(ColumnSample.OfColumns(sample), column => Assert.InRange(column.Positives.Count, 341, 342));
    }

    [Theory]
    [InlineData("log-normal")]
    [InlineData("half skewed")]
    [InlineData("genes")]
    public async Task ShardsThatHoldOnlyTheirOwnRowsLearnTheSame(string kind)
    {
        AttributeTable table = Tables.Draw(kind, rows: 5000).With(row: 7, column: 0, -9999);
        using var barrier = new Barrier(2);
        double[][] slots = new double[2][];
        Preprocessor LearnOn(int index)
        {
            AttributeTable own = table.Map((row, _, value) => row % 2 == index ? value : 0);
            var shards = new Shards(new PairedShard(index, barrier, slots));
            return Preprocessor.Learn(Transform.Auto, own, Preset.Auto, [], shards);
        }

        Preprocessor[] shared = await Task.WhenAll(Task.Run(() => LearnOn(0)), Task.Run(() => LearnOn(1)));
        Preprocessor alone = table.Learn(Transform.Auto);
        Assert.Equal(shared[0].ToDense(table), shared[1].ToDense(table));
        Assert.Equal(alone.ToDense(table), shared[0].ToDense(table), (one, other) => Math.Abs(one - other) < 1e-5);
        Assert.Equal(alone.Extent!.Distance, shared[1].Extent!.Distance, tolerance: 1e-6);
    }

    [Fact]
    public void APickIsExplained()
    {
        List<Notice> notices = [];
        Tables.Draw("dominant first").Learn(Transform.Auto, notices);
        Assert.Equal(
            [
                Notice.Note(
                    "transform-picked",
                    "The transform zscore was picked, because the values look like measurements."
                ),
            ],
            notices
        );
    }

    [Theory]
    [InlineData("logged genes", "counts", "already logged")]
    [InlineData("logged genes", "log", "already logged")]
    [InlineData("log-normal", "counts", "unlike counts")]
    [InlineData("genes", "none", "Consider counts")]
    [InlineData("genes", "rank", "Consider counts")]
    [InlineData("genes", "tfidf", "unlike counts of words")]
    [InlineData("words", "zscore", "Consider tfidf")]
    public void AGivenTransformIsObeyedAndDoubtedOnlyByTheAutoPreset(string kind, string name, string doubt)
    {
        AttributeTable table = Tables.Draw(kind);
        var asked = Transform.Parse(name);
        List<Notice> notices = [];
        Preprocessor.Learn(asked, table, Preset.Paper, notices);
        Assert.DoesNotContain(notices, IsDoubt);

        Assert.Equal(asked, table.Learn(asked, notices).Rows.Transform);
        Assert.Contains(doubt, Assert.Single(notices, IsDoubt).Text);
    }

    [Theory]
    [InlineData("genes by volume", "counts")]
    [InlineData("deep genes", "counts")]
    [InlineData("weighted words", "tfidf")]
    [InlineData("logged genes", "zscore")]
    [InlineData("gaussian", "zscore")]
    [InlineData("log-normal", "rank")]
    [InlineData("series", "seasonal:12")]
    public void ASuitableTransformIsNotDoubted(string kind, string name)
    {
        List<Notice> notices = [];
        Tables.Draw(kind).Learn(Transform.Parse(name), notices);
        Assert.DoesNotContain(notices, IsDoubt);
    }

    private static bool IsDoubt(Notice notice) => notice is { Code: "transform-doubted", IsWarning: true };

    private static string Picked(AttributeTable table) => table.Learn(Transform.Auto).Rows.Transform.ToString();

    private sealed class PairedShard(int index, Barrier barrier, double[][] slots) : IShards
    {
        public int Index => index;

        public int Count => 2;

        public void Sum(Span<float> values) => throw new NotSupportedException();

        public void Sum(Span<double> values)
        {
            slots[index] = values.ToArray();
            Assert.True(barrier.SignalAndWait(TimeSpan.FromMinutes(1)));
            slots[0].Zip(slots[1], (one, other) => one + other).ToArray().CopyTo(values);
            Assert.True(barrier.SignalAndWait(TimeSpan.FromMinutes(1)));
        }
    }
}
