namespace Gfl.Tests;

/// <summary>Panel data, and headers of more than one row.</summary>
public class LongTableTests : InputWorkspace
{
    private const string Panel = """
        ,state,county,year,rate,rank,x,y
        0,N,b,2010,4,2,1,0
        1,N,a,999,1,1,0,0
        2,S,c,2010,6,3,8,0
        3,N,b,999,3,2,1,0
        4,N,a,2010,2,1,0,0
        5,S,d,999,7,3,9,0
        6,S,d,2010,NA,4,9,0
        """;

    public LongTableTests()
    {
        Write("long.csv", Panel);
        Write("e.csv", "source,target\na,b\nc,d\n");
    }

    [Theory]
    [InlineData("--graph @e.csv")]
    [InlineData("--coordinate-columns x,y --neighbors 1")]
    [InlineData("--graph @e.csv --id-column county")]
    public void ItIsPivotedWithGapsAsMissing(string graph)
    {
        var data = Load($"--attributes @long.csv --long year,rate {graph}");
        Assert.Equal("b=3,4; a=1,2; c=NaN,6; d=7,NaN | b-a, c-d", Show(data));
        Assert.Equal(["999", "2010"], data.Attributes.Names);
    }

    [Fact]
    public void SeveralValuesSideColumnsAndChosenTimesWork()
    {
        var data = Load(
            "--attributes @long.csv --graph @e.csv --long year,rate,rank --batch-column state --exclude",
            "rank 999"
        );
        Assert.Equal(["rate 999", "rate 2010", "rank 2010"], data.Attributes.Names);
        Assert.Equal([3, 4, 2], data.Attributes.Dense(0));
        Assert.Equal(["N", "N", "S", "S"], data.Attributes.Batches);
    }

    [Theory]
    [InlineData("2020-10-01 2020-9-01 2019-12-01", "2019-12-01 2020-9-01 2020-10-01")]
    [InlineData("2020Q2 2020Q1 2019Q4", "2019Q4 2020Q1 2020Q2")]
    [InlineData("10 -1 2,5", "-1 2,5 10")]
    [InlineData("Jan Feb Mar", "Jan Feb Mar")]
    public void TimesAreInOrderAndDecimalCommasAreRead(string given, string expected)
    {
        var rows = from id in "abcd" from time in given.Split(' ').Skip(id == 'a' ? 1 : 0) select $"{id};{time};1,5";
        Write("t.csv", string.Join('\n', ["id;when;v", .. rows]));
        AttributeTable table = Load("--attributes @t.csv --graph @e.csv --long when,v").Attributes;
        Assert.Equal(expected.Split(' '), table.Names);
        Assert.Equal([1.5, 1.5, 1.5], table.Dense(1));
    }

    [Fact]
    public void ALongMapKeepsAShapeForEachNode()
    {
        var features =
            from year in Enumerable.Range(1, 2)
            from x in (int[])[0, 1, 8, 9]
            select $$$"""{"properties":{"name":"n{{{x}}}","t":{{{year}}},"v":{{{x * year}}}},"geometry":{"type":"Point","coordinates":[{{{x}}},0]}}""";
        Write("m.geojson", $$"""{"features":[{{string.Join(',', features)}}]}""");

        Gfl("inspect --attributes @m.geojson").Refused("'name' repeats", "--long");
        Assert.Equal(
            "n0=0,0; n1=1,2; n8=8,16; n9=9,18 | n0-n1, n8-n9",
            Show(Load("--attributes @m.geojson --long t,v --neighbors 1"))
        );
    }

    [Theory]
    [InlineData("--graph @e.csv")]
    [InlineData("--graph @e.csv --id-column county")]
    [InlineData("--coordinate-columns x,y")]
    public void WithoutTheFlagTheErrorNamesIt(string graph) =>
        Gfl($"inspect --attributes @long.csv {graph}")
            .Refused("'county' repeats, with a row for each 'year'", "--long");

    /// <summary>The search drops columns as it reads, and one of these two shows a single value for long.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ALongTableOfManyRowsIsNoticedInEitherOrder(bool byYear)
    {
        var cells =
            from county in Enumerable.Range(0, 70)
            from year in Enumerable.Range(1900, 70)
            orderby byYear ? year : county
            select (county, year);
        var lines = cells.Select((cell, row) => $"{row},c{cell.county},{cell.year},{row}.5,{cell.county},0");
        Write("many.csv", $"id,county,year,v,x,y\n{string.Join('\n', lines)}\n");

        Gfl("inspect --attributes @many.csv --coordinate-columns x,y")
            .Refused("'county' repeats, with a row for each 'year'", "--long");
    }

    [Theory]
    [InlineData("slide", "")]
    [InlineData("year", "--batch-column year")]
    public void SamplesThatShareTheirIdsAreNotLong(string column, string flags)
    {
        Write("t.csv", $"id,{column},x,y,v\na,p,0,0,1\nb,p,1,0,2\na,q,5,0,3\nb,q,6,0,4\n");
        Assert.Equal(4, Load($"--attributes @t.csv --coordinate-columns x,y {flags}").Graph.Nodes);
    }

    [Theory]
    [InlineData("7,S,d,999,1,1,9,0", "line 9: 'd' has a second row for '999', after line 7")]
    [InlineData("7,S,d,,1,1,9,0", "line 9: the node or the time is missing")]
    [InlineData("7,S,c,999,high,1,8,0", "line 9: 'high' in column 'rate' is not a finite number")]
    public void AFaultyRowIsNamed(string row, string cause)
    {
        Write("long.csv", $"{Panel}\n{row}");
        Gfl("inspect --attributes @long.csv --graph @e.csv --long year,rate").Refused(cause);
    }

    [Fact]
    public void MonthsWithinYearsAreRefusedAndNotTakenForOtherNodes()
    {
        var rows = from id in "abcd" from time in Enumerable.Range(0, 24) select $"{id},{time / 12},{time % 12},{time}";
        Write("t.csv", string.Join('\n', ["county,year,month,v", .. rows]));
        Gfl("inspect --attributes @t.csv --graph @e.csv --long year,v").Refused("'a' has a second row", "join them");
    }

    [Fact]
    public void AGridThatIsNearlyAllGapsIsRefused()
    {
        Write(
            "t.csv",
            string.Join('\n', ["id,t,v", .. Enumerable.Range(0, 6000).Select(row => $"n{row / 2},{row},1")])
        );
        Gfl("inspect --attributes @t.csv --graph @e.csv --long t,v").Refused("only 6000 values");
    }

    [Theory]
    [InlineData("node,p,q,r|,kg,m,s", "row of units")]
    [InlineData("node,p,q,r|-,kg,1,%", "row of units")]
    [InlineData("node,p,q,r|id,Weight,Height,Age", "second header row")]
    [InlineData(",rain,rain,heat|node,mean,max,mean", "second header row")]
    [InlineData(",rain,rain,heat|node,2000,2001,2000", "header seems to have two rows")]
    [InlineData("node,rain,,heat|,2000,2001,2000", "header seems to have two rows")]
    [InlineData("kind,rain,rain,heat|year,2000,2001,2000|node,,,", "header seems to have two rows")]
    public void ASecondRowAboveTheNodesIsNamed(string header, string cause)
    {
        Write("t.csv", FormatTests.Table.Replace("node,p,q,r", header.Replace('|', '\n')));
        Gfl("inspect --attributes @t.csv --graph @e.csv").Refused("line 2", cause);
    }
}
