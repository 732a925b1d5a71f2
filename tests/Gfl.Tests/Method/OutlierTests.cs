using Gfl.Admm.Fitting;
using Gfl.Admm.Transforms;

namespace Gfl.Tests;

public class OutlierTests
{
    [Fact]
    public void AnOutlierIsClippedAtSixSpreadsFromTheMedian()
    {
        // The median is 5, and the outer deciles are 1 and 9.
        var table = AttributeTable.FromRows([-9999, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10], columns: 1);
        RowTransform rows = table.Learn(Transform.None).Rows;
        double[] value = new double[1];
        rows.Apply(table, row: 0, new int[1], value);
        Assert.Equal(5 - 18.75, value[0], tolerance: 1e-9);
        Assert.Equal(
            10004 / 18.75,
            Assert.Single(rows.Outlyingness(table, Shards.Single), far => far > 0),
            tolerance: 1e-9
        );
    }

    [Theory]
    [InlineData("gaussian", "none")]
    [InlineData("mixed units", "zscore")]
    [InlineData("log-normal", "log")]
    [InlineData("wide gaussian", "row-zscore")]
    [InlineData("wide gaussian", "seasonal:2")]
    public void OutlyingCellsAreListedAndSetNoScale(string kind, string name)
    {
        var transform = Transform.Parse(name);
        AttributeTable clean = Tables.Draw(kind);
        AttributeTable dirty = clean.With(row: 3, column: 1, 1e9).With(row: 50, column: 2, 1e12);
        Preprocessor learned = dirty.Learn(transform);

        var clipped = learned.Rows.Outlyingness(dirty, Shards.Single).Index().Where(row => row.Item > 0);
        Assert.Equal([50, 3], clipped.OrderByDescending(row => row.Item).Select(row => row.Index));
        Assert.InRange(learned.Scales[1] / clean.Learn(transform).Scales[1], 0.95, 1.01);
        Assert.Null(Preprocessor.Learn(transform, dirty, Preset.Paper, []).Rows.WinsorLimits);
    }

    [Fact]
    public void ASeriesAtAnotherLevelKeepsItsShape()
    {
        AttributeTable table = Tables.Draw("series");
        AttributeTable lifted = table.Map((row, _, value) => row == 0 ? (1000 * value) + 1e6 : value);
        RowTransform rows = lifted.Learn(Transform.RowZScore).Rows;
        double[] expected = new double[table.Columns];
        double[] actual = new double[table.Columns];
        rows.Apply(table, row: 0, new int[table.Columns], expected);
        rows.Apply(lifted, row: 0, new int[table.Columns], actual);
        Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) < 1e-9);
    }

    [Theory]
    [InlineData("none", 0.001)]
    [InlineData("none", 0)]
    [InlineData("zscore", 0.001)]
    public void AColumnThatOnlyARareClusterMovesStaysInformative(string name, double jitter)
    {
        double Marker(int row, double value) => row < 20 ? 6 : jitter * value;
        AttributeTable table = Tables
            .Draw("gaussian")
            .Map((row, column, value) => column == 0 ? Marker(row, value) : value);
        float[] prepared = table.Learn(Transform.Parse(name)).ToDense(table);
        Assert.InRange(prepared[0], 3.5, 6);
    }

    [Fact]
    public void SparseDataAreNotClipped() =>
        Assert.Null(Tables.Draw("rainfall").Learn(Transform.None).Rows.WinsorLimits);

    [Fact]
    public void AStrayNegativeCountIsZeroOnlyUnderAPickedTransform()
    {
        AttributeTable zeroed = Tables.Draw("genes").With(row: 3, column: 1, 0);
        AttributeTable table = zeroed.With(row: 3, column: 1, -9999);
        List<Notice> notices = [];
        Assert.Equal(
            zeroed.Learn(Transform.Counts).ToDense(zeroed),
            table.Learn(Transform.Auto, notices).ToDense(table)
        );
        Assert.StartsWith("Negative values are taken as 0 (1 here, in '2')", notices[^1].Text);
        Assert.Throws<InputException>(() => table.Learn(Transform.Counts));
    }

    [Theory]
    [InlineData("genes", "counts")]
    [InlineData("weighted words", "tfidf")]
    public void ARowWithoutCountsIsMissingUnderTheAutoPreset(string kind, string name)
    {
        var transform = Transform.Parse(name);
        AttributeTable full = Tables.Draw(kind, rows: 200).Map((_, column, value) => column == 0 ? value + 1 : value);
        AttributeTable padded = AttributeTable.FromRows(
            [.. Enumerable.Range(0, 200).SelectMany(full.Dense), .. new double[30 * full.Columns]],
            full.Columns
        );
        List<Notice> notices = [];
        Preprocessor learned = padded.Learn(transform, notices);
        Assert.Contains("Rows without any counts are taken as missing (30 here).", notices.Texts());
        Assert.Equal(full.Learn(transform).Centres, learned.Centres, (one, other) => Math.Abs(one - other) < 1e-12);
        Assert.Equal(float.NaN, learned.ToDense(padded)[^1]);
        Assert.DoesNotContain(float.NaN, Preprocessor.Learn(transform, padded, Preset.Paper, []).ToDense(padded));
    }
}
