namespace Gfl.Tests;

/// <summary>What a file declares about its values is believed, in every format that can.</summary>
public class DeclaredTypeTests : InputWorkspace
{
    private static readonly string[] LongIds = ["20240101120000001", "20240101120000002"];

    public DeclaredTypeTests() => Unpack("stores.zip");

    public static TheoryData<string> Tables =>
        ["typed.gpkg", "typed.shp", "typed.geojson", "typed.parquet", "typed.graphml", "typed.gml"];

    public static TheoryData<string> AnnData => ["cells.h5ad", "v2.zarr", "v3.zarr"];

    [Theory]
    [MemberData(nameof(Tables))]
    [InlineData("categories.parquet")]
    public void TextOfDigitsIsNoMeasurementUnlessItIsAskedFor(string file)
    {
        var data = Load($"--attributes @{file} --exclude slide,kept");
        Assert.Equal(["v"], data.Attributes.Names);
        Assert.Contains("numbers-as-text", data.Notices.Codes());
        Assert.Equal([1, 6], Load($"--attributes @{file} --columns v,state").Attributes.Dense(0));
    }

    [Theory]
    [MemberData(nameof(Tables))]
    [MemberData(nameof(AnnData))]
    public void LongIntegersKeepEveryDigit(string file) =>
        Assert.Equal(LongIds, Load($"--attributes @{file} --batch-column slide").Attributes.Batches.Distinct());

    [Theory]
    [InlineData("run")]
    [InlineData("lane")]
    public void SoDoNullableAndCategoricalOnes(string column) =>
        Assert.Equal(LongIds, Load($"--attributes @cells.h5ad --batch-column {column}").Attributes.Batches.Distinct());

    [Fact]
    public void SoDoesAShapefilesFieldOfNineteenDigits() =>
        Assert.Equal(
            LongIds.Select(id => $"{id}01"),
            Load("--attributes @wide.shp --batch-column slide").Attributes.Batches.Distinct()
        );

    [Fact]
    public void InAMatrixTheyAreRefused() =>
        Gfl("inspect --attributes @long-ids.npy --graph @repeats-bool.npz --batch-column V4")
            .Refused("too long to tell apart");

    [Theory]
    [MemberData(nameof(Tables))]
    [MemberData(nameof(AnnData))]
    public void OnlyNullIsMissing(string file)
    {
        AttributeTable table = Load($"--attributes @{file} --categorical country").Attributes;
        int namibia = table.Names.ToList().IndexOf("country=NA");
        int[] rowOfNode = [.. "abcd".Select(id => Load($"--attributes @{file}").Ids.ToList().IndexOf($"{id}"))];
        Assert.Equal([1, 0, double.NaN, 1], rowOfNode.Select(row => table.Dense(row)[namibia]));
    }

    [Theory]
    [MemberData(nameof(Tables))]
    [MemberData(nameof(AnnData))]
    public void TruthValuesCanBeAskedForByName(string file) =>
        Assert.All(["True", "true", "1"], value =>
            Assert.Equal(["a", "c", "d"], Load($"--attributes @{file} --where kept={value}").Ids.Order())
        );

    [Theory]
    [MemberData(nameof(AnnData))]
    public void AFrameLeavesOutItsTextAndCategoriesAndNamesNeedNotBeAscii(string file)
    {
        var data = Load($"--attributes @{file} --layer frame --batch-column 样本");
        Assert.Equal(["p"], data.Attributes.Names);
        Assert.Equal(["left", "left", "right", "right"], data.Attributes.Batches);
        Gfl($"inspect --attributes @{file} --batch-column other").Refused("'样本', 'slide'");
    }

    [Fact]
    public void AWorkbooksTextCellsAreCodesToo()
    {
        MiniExcelLibs.MiniExcel.SaveAs(
            At("t.xlsx"),
            "abcd".Select(
                (id, row) =>
                    new
                    {
                        Node = $"{id}",
                        V = row,
                        State = $"0{row % 2}",
                    }
            )
        );
        Assert.Equal(["V"], Load("--attributes @t.xlsx --graph", Write("e.csv", FormatTests.Edges)).Attributes.Names);
    }

    [Fact]
    public void AFileOfNothingButTextIsReadWithAWarning()
    {
        var data = Load("--attributes", Write("g.graphml", FormatTests.GraphMl.Replace("\"int\"", "\"string\"")));
        Assert.Equal(FormatTests.Named, Show(data));
        Assert.Contains(data.Notices, notice => notice is { Code: "text-used-as-numbers", IsWarning: true });
    }

    [Fact]
    public void TextWithFractionsIsLeftOutWithAWarningAndPackedNumbersAreRefused()
    {
        string WithText(string cell) =>
            Write("s.geojson", FormatTests.GeoJson.Replace("\"v\":", $"\"w\":\"{cell}\",\"v\":"));

        Assert.Contains(Load("--attributes", WithText("1.5")).Notices, notice =>
            notice is { Code: "numbers-as-text", IsWarning: true }
        );
        Gfl("inspect --attributes", WithText("[1,2,3]")).Refused("packs 3 numbers");
    }

    [Fact]
    public void GraphMlKeepsToItsNamespaceAndJoinsSplitText()
    {
        string text = FormatTests
            .GraphMl.Replace(
                "<data key=\"k1\">6</data>",
                """<data key="k1">6</data><t:node xmlns:t="other" id="leaf"/>"""
            )
            .Replace(">4</data>", ">4<![CDATA[2]]><!-- more -->1</data>");
        Assert.Equal(FormatTests.Named.Replace("c=4", "c=421"), Show(Load("--attributes", Write("g.graphml", text))));
    }

    [Theory]
    [InlineData("typed.gpkg")]
    [InlineData("typed.shp")]
    [InlineData("typed.geojson --degrees no")]
    [InlineData("typed.parquet")]
    [InlineData("geoarrow.parquet")]
    public void APointsZCounts(string input)
    {
        var data = Load($"--attributes @{input} --neighbors 1");
        Assert.EndsWith("| a-c, b-d", Show(data));
        Assert.Contains("z-used", data.Notices.Codes());
    }

    [Fact]
    public void BesideDegreesItIsIgnoredAndThatIsSaid()
    {
        var data = Load("--attributes @typed.parquet --neighbors 1 --degrees yes");
        Assert.EndsWith("| a-b, c-d", Show(data));
        Assert.Contains("z-ignored", data.Notices.Codes());
    }

    [Fact]
    public void AGeoPackagesTableOfAttributesIsJoinedToItsShapes() =>
        Assert.Equal(
            "d=7; c=5; b=3; a=2 | d-b, c-a",
            Show(Load("--attributes @typed.gpkg --layer facts --neighbors 1"))
        );

    [Fact]
    public void ItsUndefinedGeographicSystemIsInDegrees() =>
        Assert.EndsWith("| a-b, c-d", Show(Load("--attributes @undefined.gpkg --neighbors 1")));

    [Theory]
    [InlineData("float", "| 0-1*3, 1-2, 2-3")]
    [InlineData("bool", "| 0-1, 1-2, 2-3")]
    public void RepeatedEntriesAddUpAsInSciPy(string type, string edges) =>
        Assert.EndsWith(edges, Show(Load($"--graph @repeats-{type}.npz --attributes", Fixture("rows.npy"))));

    [Theory]
    [InlineData("unsigned-integer general", "2 1 1|2 1 2", "0=0,0; 1=3,0 | 0-1*3")]
    [InlineData("real hermitian", "2 1 2.5D-1|1 1 1", "0=1,0.25; 1=0.25,0 | 0-1*0.25")]
    [InlineData("complex hermitian", "2 1 2 0|1 1 1 0", "0=1,2; 1=2,0 | 0-1*2")]
    [InlineData("pattern symmetric", "2 1|2 1", "0=0,1; 1=1,0 | 0-1")]
    public void EveryMatrixMarketHeaderIsRead(string kind, string entries, string expected)
    {
        Write("m.mtx", $"%%MatrixMarket matrix coordinate {kind}\n2 2 2\n{entries.Replace('|', '\n')}\n");
        Assert.Equal(expected, Show(Load("--attributes @m.mtx --graph @m.mtx")));
    }

    [Fact]
    public void RsNumberForNaIsMissingAndAnImaginaryPartIsRefused()
    {
        Write("e.csv", "0,1\n");
        Write("m.mtx", "%%MatrixMarket matrix coordinate real general\n2 1 2\n1 1 1e308\n2 1 4\n");
        Assert.Equal("0=NaN; 1=4 | 0-1", Show(Load("--attributes @m.mtx --graph @e.csv")));
        Write("m.mtx", "%%MatrixMarket matrix array complex general\n2 1\n1 0\n2 1\n");
        Gfl("inspect --attributes @m.mtx --graph @e.csv").Refused("line 4", "not a real number");
    }
}
