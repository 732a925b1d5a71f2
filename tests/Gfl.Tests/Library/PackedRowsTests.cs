namespace Gfl.Tests;

public class PackedRowsTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(255)]
    [InlineData(256)]
    [InlineData(65_535)]
    [InlineData(65_536)]
    [InlineData(-3)]
    [InlineData(int.MaxValue)]
    [InlineData(int.MinValue)]
    [InlineData(2_147_483_648)]
    [InlineData(2_147_483_649)]
    [InlineData(0.5)]
    [InlineData(0.1)]
    [InlineData(1e300)]
    [InlineData(1e-300)]
    [InlineData(double.NaN)]
    public void EveryRowComesBackExactlyAtAnyLengthAndWidth(double last)
    {
        foreach (int width in new[] { 70, 256, 257, 65_536, 65_537 })
        {
            var builder = new AttributeTableBuilder(Enumerable.Range(0, width).Select(column => $"{column}"));
            List<double[]> given = [];
            for (int length = 0; length <= 70; length++)
            {
                int[] columns = [.. Enumerable.Range(width - length, length)];
                double[] values = [.. columns.Select((column, entry) => column == width - 1 ? last : 1 + entry)];
                builder.AddRow(columns, values);
                given.Add([.. new double[width - length], .. values]);
            }

            AttributeTable table = builder.Build();
            Assert.All(given, (row, index) => Assert.True(row.AsSpan().SequenceEqual(table.Dense(index))));
        }
    }

    [Fact]
    public void ARowThatWasGivenOutOutlastsLaterReads()
    {
        var table = AttributeTable.FromRows([7, 0, 0, 0, 0, 9], columns: 3);
        ReadOnlySpan<double> first = table.GetRow(0, out ReadOnlySpan<int> columns);
        Assert.Equal([9], table.GetRow(1, out _).ToArray());
        Assert.Equal((7, 0), (first[0], columns[0]));
    }

    [Fact]
    public void SmallCountsTakeTwoBytesEach()
    {
        var table = AttributeTable.FromRows([7, 0, 0, 0, 0, 0, 9, 0, 200, 0], columns: 5);
        Assert.Equal((3, 6), (table.StoredValues, table.StoredBytes));
    }
}
