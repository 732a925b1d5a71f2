using Gfl.Admm.Fitting;
using Gfl.Admm.Numerics;
using Gfl.Admm.Paper;
using Gfl.Admm.Transforms;

namespace Gfl.Tests;

public class TransformTests
{
    private const double Missing = double.NaN;

    [Theory]
    [InlineData("zscore", 2, new[] { 1, 1e9, 2, 1e9 + 4, 3, 1e9 + 2 }, new[] { -1.0, -1, 0, 1, 1, 0 })]
    [InlineData("zscore", 1, new[] { 0, Missing, 2, 4 }, new[] { -1, Missing, 0, 1 })]
    [InlineData("row-zscore", 3, new[] { 1.0, 2, 3, 20, 30, 10, 5, 5, 5 }, new[] { -1.0, 0, 1, 0, 1, -1, 0, 0, 0 })]
    [InlineData(
        "seasonal:2",
        6,
        new[] { 1.0, 30, 2, 20, 3, 10, 8, 0, 4, 2, 6, 1 },
        new[] { -1.0, 1, 0, 0, 1, -1, 1, -1, -1, 1, 0, 0 }
    )]
    [InlineData("tfidf", 2, new[] { 3.0, 4, 0, 0, 0, 0, 0, 0 }, new[] { 0.6, 0.8, 0, 0, 0, 0, 0, 0 })]
    [InlineData("counts", 2, new[] { 2.0, 0, 0, 9 }, new[] { 0.70711, -0.70711, -0.70711, 0.70711 })]
    [InlineData("log", 1, new[] { 0, 2, Missing, 8 }, new[] { -1, 0, Missing, 1 })]
    [InlineData("log", 1, new[] { 0, 2e-9, 8e-9 }, new[] { -1.0, 0, 1 })]
    [InlineData("rank", 1, new[] { -5, 1e6, Missing, 1 }, new[] { -1, 1, Missing, 0 })]
    [InlineData("rank", 1, new[] { 7.0, 0, 7, 900, 7 }, new[] { 0, -1.41421, 0, 1.41421, 0 })]
    public void MatchesCasesWorkedByHand(string transform, int columns, double[] values, double[] expected)
    {
        var table = AttributeTable.FromRows(values, columns);
        var prepared = Preprocessor.Learn(Transform.Parse(transform), table, Preset.Paper, []).ToDense(table);
        Assert.Equal(expected, prepared.Select(value => Math.Round(value, 5)));
    }

    [Fact]
    public void ALogRefusesANegativeValueByName()
    {
        var table = AttributeTable.FromRows([1, -2, 3], columns: 1, ["income"]);
        InputException refusal = Assert.Throws<InputException>(() => table.Learn(Transform.Log));
        Assert.Contains("'income' is -2 in data row 2; use rank", refusal.Message);
    }

    [Fact]
    public void RanksGiveNormalScoresFromABoundedTable()
    {
        var table = AttributeTable.FromRows([.. Enumerable.Range(0, 20_000).Select(row => Math.Pow(row, 3))], 1);
        Preprocessor learned = table.Learn(Transform.Rank);
        float[] scores = learned.ToDense(table);
        Assert.Equal(0, scores[10_000], tolerance: 0.01);
        Assert.Equal(1.96, scores[19_500], tolerance: 0.01);
        Assert.InRange(Assert.IsType<RankScores>(learned.Rows.Columns).Knots[0].Length, 50, 150);
    }

    [Theory]
    [InlineData("log")]
    [InlineData("rank")]
    public void SparseRowsStaySparse(string transform)
    {
        AttributeTable table = Tables.Draw("weighted words");
        var prepared = new PreparedRows(table.Learn(Transform.Parse(transform)), table);
        Assert.Equal(table.GetRow(0, out _).Length, prepared.Read(0, out _).Length);
    }

    [Fact]
    public void ConstantAndEmptyColumnsAreLeftOutByName()
    {
        List<Notice> notices = [];
        var table = AttributeTable.FromRows(
            [0.1, 1, Missing, 0.1, 2, Missing, 0.1, 3, Missing],
            3,
            ["flat", "useful", "void"]
        );
        Assert.Equal([1], Preprocessor.Learn(Transform.None, table, Preset.Paper, notices).Kept);
        Assert.Contains("'flat', 'void'", Assert.Single(notices).Text);
    }

    [Fact]
    public void HiddenNodesAndGapsTakeTheMeanOfWhatNeighboursShow()
    {
        var filled = NeighbourFill.Apply(
            Graph.FromEdges(5, [0, 1, 1], [1, 2, 3]),
            new FloatMatrix([2, 100, 4, 200, float.NaN], 1),
            hiddenNodes: [1, 3],
            Shards.Single,
            CancellationToken.None
        );
        Assert.Equal([2, 3, 4, 3, 3], filled.Values);
    }
}
