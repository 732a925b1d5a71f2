using Gfl.Admm.Auto;
using Gfl.Admm.Fitting;
using Gfl.Admm.Transforms;
using Gfl.Kernels.Backends;

namespace Gfl.Tests;

/// <summary>A table that is transformed on a GPU, in floats, against the same on the host, in doubles.</summary>
public class DeviceTableTests
{
    [Theory]
    [InlineData("gaussian", "auto")]
    [InlineData("heavy tails", "zscore")]
    [InlineData("mixed units", "zscore")]
    [InlineData("indicators and age", "auto")]
    [InlineData("components", "auto")]
    [InlineData("genes", "auto")]
    [InlineData("deep genes", "counts")]
    public void ItGivesTheFeaturesOfTheHost(string kind, string transform) =>
        AssertAgree(Tables.Draw(kind), transform, isOnDevice: true);

    [Fact]
    public void RowsWithoutCountsAreMissingAndConstantColumnsAreLeftOut()
    {
        AttributeTable genes = Tables
            .Draw("genes")
            .Map((row, column, value) => row % 50 == 0 || column == 3 ? 0 : value);
        AttributeTable flat = Tables.Draw("gaussian").Map((_, column, value) => column == 2 ? 0.1 : value);

        Assert.Equal(39, AssertAgree(genes, "counts", isOnDevice: true).Kept.Length);
        Assert.Equal(7, AssertAgree(flat, "zscore", isOnDevice: true).Kept.Length);
    }

    [Fact]
    public void RoundingIsNotTakenForVariance()
    {
        // The first gene is the same share of every row, whatever the depth.
        double[] counts =
        [
            .. Enumerable
                .Range(0, 600)
                .SelectMany(row => (double[])[3, row % 5, 4 - (row % 5)], (row, count) => count * (1 + (row % 7))),
        ];
        using var backend = new RemoteCpu();
        using var arena = new Arena(backend);
        var table = AttributeTable.FromRows(counts, columns: 3);
        var scan = new TableScan(
            table,
            Shards.Single,
            DeviceTable.TryAllocate(arena, table, Transform.Auto, Shards.Single)
        );

        scan.MomentsAfter(new RowTransform(Transform.Counts, RowTotal: 10, Weights: [1, 1, 1]));

        Assert.Null(scan.Transformed);
    }

    [Fact]
    public void AnOutlierInTheFirstRowCostsNoPrecision() =>
        AssertAgree(Tables.Draw("gaussian").With(row: 0, column: 1, 1e7), "zscore", isOnDevice: true);

    [Theory]
    [InlineData(1e9, 1)]
    [InlineData(0, 1e-40)]
    [InlineData(0, 1e40)]
    public void ValuesThatFloatsCannotHoldStayOnTheHost(double shift, double scale)
    {
        AttributeTable table = Tables
            .Draw("gaussian")
            .Map((_, column, value) => column == 1 ? shift + (scale * value) : value);
        AssertAgree(table, "zscore", isOnDevice: false);
    }

    [Fact]
    public void AValueThatOverflowsAFloatIsLeftToTheHost() =>
        AssertAgree(Tables.Draw("one-hot").With(row: 9, column: 1, 1e60), "zscore", isOnDevice: false);

    [Theory]
    [InlineData("gaussian", "zscore", double.NaN)]
    [InlineData("genes", "auto", -1)]
    [InlineData("log-normal", "log", 1)]
    [InlineData("series", "seasonal:12", 1)]
    [InlineData("sparse bins", "counts", 1)]
    public void SoDoesWhatHasNoKernel(string kind, string transform, double oneValue) =>
        AssertAgree(Tables.Draw(kind).With(row: 5, column: 1, oneValue), transform, isOnDevice: false);

    private static Preprocessor AssertAgree(AttributeTable table, string transform, bool isOnDevice)
    {
        using var backend = new RemoteCpu { HostThreads = 2 };
        using var arena = new Arena(backend);
        var onHost = new TableScan(table, Shards.Single);
        var offered = new TableScan(
            table,
            Shards.Single,
            DeviceTable.TryAllocate(arena, table, Transform.Auto, Shards.Single)
        );

        var expected = Preprocessor.Learn(Transform.Parse(transform), onHost, Preset.Auto, []);
        var actual = Preprocessor.Learn(Transform.Parse(transform), offered, Preset.Auto, []);

        Assert.Equal(isOnDevice, offered.Transformed is not null);
        Assert.Equal(expected.Rows.Transform, actual.Rows.Transform);
        Assert.Equal(expected.Kept, actual.Kept);
        AssertNear(expected.Scales.Select(_ => 1.0), actual.Scales.Zip(expected.Scales, (a, b) => a / b));
        if (offered.Transformed is DeviceTable onDevice)
        {
            using var rows = new RowLoader(backend, expected, table, Shards.Single);
            var axes = PrincipalAxes.Learn(rows, seed: 0, Shards.Single);
            var projected = ProjectedRows.Of(rows, axes, Shards.Single);
            AssertNear(
                projected.Scores.Values.Select(score => (double)score),
                onDevice.Project(actual, axes).Values.Select(score => (double)score)
            );
            AssertNear(expected.Rows.Outlyingness(table, Shards.Single), onDevice.Outlyingness);
            Assert.Equal(projected.Observed, onDevice.Observed);
        }

        return actual;
    }

    private static void AssertNear(IEnumerable<double> expected, IEnumerable<double> actual) =>
        Assert.InRange(Comparison.Of("", expected, actual).Error, 0, Comparison.Tolerance);
}
