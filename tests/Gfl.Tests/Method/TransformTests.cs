using Gfl.Admm.Features;
using Gfl.Admm.Numerics;
using Gfl.Admm.Sharding;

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
    public void MatchesCasesWorkedByHand(string transform, int columns, double[] values, double[] expected)
    {
        var table = AttributeTable.FromRows(values, columns);
        var prepared = Preprocessor.Learn(Transform.Parse(transform), table, standardise: false, []).ToDense(table);
        Assert.Equal(expected, prepared.Select(value => Math.Round(value, 5)));
    }

    [Fact]
    public void ConstantAndEmptyColumnsAreLeftOutByName()
    {
        List<string> warnings = [];
        var table = AttributeTable.FromRows(
            [0.1, 1, Missing, 0.1, 2, Missing, 0.1, 3, Missing],
            3,
            ["flat", "useful", "void"]
        );
        Assert.Equal([1], Preprocessor.Learn(Transform.None, table, standardise: false, warnings).Kept);
        Assert.Contains("'flat', 'void'", Assert.Single(warnings));
    }

    [Fact]
    public void HiddenNodesAndGapsTakeTheMeanOfWhatNeighboursShow()
    {
        var filled = NeighbourFill.Apply(
            Graph.FromEdges(5, [0, 1, 1], [1, 2, 3]),
            new FloatMatrix([2, 100, 4, 200, float.NaN], 1),
            hiddenNodes: [1, 3],
            Shards.Single
        );
        Assert.Equal([2, 3, 4, 3, 3], filled.Values);
    }
}
