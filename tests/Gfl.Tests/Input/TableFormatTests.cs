using Apache.Arrow;
using Apache.Arrow.Types;
using NetTopologySuite.IO;
using ParquetSharp;

namespace Gfl.Tests;

/// <summary>Workbooks, and the rarer kinds of Parquet.</summary>
public class TableFormatTests : InputWorkspace
{
    [Fact]
    public void SheetsEndAtTheirLastValue()
    {
        string[] book = ["--attributes", Fixture("far.xlsx"), "--graph", Fixture("far.xlsx")];
        Assert.Equal(FormatTests.Named, Show(Load("--graph-key links", book)));
        Gfl("inspect --graph-key links --layer stray", book).Refused("1048576 rows and 16384 columns");
    }

    [Fact]
    public void DeltaCodedPagesOfVersionTwoWithBinaryIdsAndRareTypes()
    {
        using var builder = new WriterPropertiesBuilder();
        builder
            .DataPageVersion(ParquetDataPageVersion.V2)
            .DisableDictionary()
            .Encoding("r", ParquetSharp.Encoding.DeltaBinaryPacked);
        using var properties = builder.Build();
        using var cents = LogicalType.Decimal(precision: 9, scale: 2);
        ParquetSharp.Column[] columns =
        [
            new Column<byte[]>("cell"),
            new Column<Half>("p"),
            new Column<decimal>("q", cents),
            new Column<byte>("r"),
        ];
        using (var file = new ParquetFileWriter(At("t.parquet"), columns, properties))
        {
            using (var group = file.AppendRowGroup())
            {
                Put(group, [.. "abcd".Select(id => new[] { (byte)id })]);
                Put(group, [(Half)1, (Half)0, (Half)4, (Half)0]);
                Put(group, [0m, 0m, 5m, 6m]);
                Put<byte>(group, [2, 3, 0, 0]);
            }

            file.Close();
        }

        Assert.Equal(
            FormatTests.Named,
            Show(Load("--attributes @t.parquet --graph", Write("e.csv", FormatTests.Edges)))
        );
    }

    [Fact]
    public void ARunOfRowsThatTakesNoRoomIsRefused()
    {
        using (var file = new ParquetFileWriter(At("t.parquet"), [new Column<int>("p")], Compression.Zstd))
        {
            using (var group = file.AppendRowGroup())
            {
                Put(group, new int[5_000_000]);
            }

            file.Close();
        }

        Gfl("inspect --attributes @t.parquet --graph", Write("e.csv", "0,1\n")).Refused("claims 5000000 rows");
    }

    [Theory]
    [InlineData("WKB", "")]
    [InlineData("multilinestring", ""","crs":{"type":"ProjectedCRS","id":{"authority":"EPSG","code":2154}}""")]
    public void GeoParquetGivesShapesAndTheirSystem(string encoding, string crs)
    {
        double[] starts = [0, 1, 8, 9];
        IArrowArray geometry = encoding == "WKB" ? WellKnownLines(starts) : NestedLines(starts);
        var batch = new RecordBatch.Builder()
            .Append("name", false, new StringArray.Builder().AppendRange(["a", "b", "c", "d"]).Build())
            .Append("shape", true, geometry)
            .Append("v", false, new DoubleArray.Builder().AppendRange(starts).Build())
            .Build();
        var metadata = new Dictionary<string, string>
        {
            ["geo"] = $$"""{"primary_column":"shape","columns":{"shape":{"encoding":"{{encoding}}"{{crs}} } } }""",
        };
        using var storing = new ParquetSharp.Arrow.ArrowWriterPropertiesBuilder().StoreSchema().Build();
        using (
            var file = new ParquetSharp.Arrow.FileWriter(
                At("s.parquet"),
                new Schema(batch.Schema.FieldsList, metadata),
                arrowProperties: storing
            )
        )
        {
            file.WriteRecordBatch(batch);
            file.Close();
        }

        var data = Load("--attributes @s.parquet --neighbors 1");
        Assert.Equal("a=0; b=1; c=8; d=9 | a-b, c-d", Show(data));
        Assert.Equal([0, 1, 1, 1, 8, 1, 9, 1], data.Coordinates!.Values);
        Assert.Equal(
            (crs == "", crs != ""),
            (data.Coordinates.InDegrees, data.Coordinates.Crs?.Contains("EPSG::2154") ?? false)
        );
    }

    private static void Put<T>(RowGroupWriter group, T[] values)
    {
        using var column = group.NextColumn().LogicalWriter<T>();
        column.WriteBatch(values);
    }

    /// <summary>Each goes up from its start by 2.</summary>
    private static BinaryArray WellKnownLines(double[] starts) =>
        new BinaryArray.Builder()
            .AppendRange(starts.Select(x => new WKTReader().Read($"LINESTRING({x} 0, {x} 2)").AsBinary()))
            .Build();

    private static ListArray NestedLines(double[] starts)
    {
        var xs = new DoubleArray.Builder().AppendRange(starts.SelectMany(x => new[] { x, x })).Build();
        var ys = new DoubleArray.Builder().AppendRange(starts.SelectMany(_ => new[] { 0.0, 2 })).Build();
        var vertex = new StructType([
            new Field("x", DoubleType.Default, false),
            new Field("y", DoubleType.Default, false),
        ]);
        return Grouped(Grouped(new StructArray(vertex, xs.Length, [xs, ys], ArrowBuffer.Empty), size: 2), size: 1);
    }

    private static ListArray Grouped(IArrowArray items, int size)
    {
        var count = items.Length / size;
        var offsets = new ArrowBuffer.Builder<int>().AppendRange(
            Enumerable.Range(0, count + 1).Select(index => index * size)
        );
        return new ListArray(new ListType(items.Data.DataType), count, offsets.Build(), items, ArrowBuffer.Empty);
    }
}
