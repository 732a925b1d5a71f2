using System.Text.RegularExpressions;

namespace Gfl.Tests;

/// <summary>Each piece of advice about input is followed, and must give the right result or say that it may not.</summary>
public class AdviceTests : InputWorkspace
{
    private const string Right = "a=1; b=2; c=4; d=8 | a-b, c-d";
    private const string Table = "node,v|a,1|b,2|c,4|d,8";
    private const string Edges = "source,target|a,b|c,d";
    private const string Points = "node,x,y|a,0,0|b,1,0|c,8,0|d,9,0";
    private const string Nearest = "--neighbors 1";
    private const string OnEdges = "--attributes @t.csv --graph @o.csv";
    private const string OnPoints = $"--attributes @t.csv --coordinates @o.csv {Nearest}";

    [Theory]
    [InlineData("node,v,w|a,1,3|b,2,?|c,4,5|d,8,1", Edges, OnEdges, "--exclude", "w", Right)]
    [InlineData(
        "node,v,w|a,1,\"1,2,3\"|b,2,\"1,2,3\"|c,4,\"1,2,3\"|d,8,\"1,2,3\"",
        Edges,
        OnEdges,
        "--exclude",
        "w",
        Right
    )]
    [InlineData("node,v,zip|a,1,7|b,2,7|c,4,5|d,8,5", Edges, OnEdges, "--exclude", "zip", Right)]
    [InlineData(
        "t,a,b,c,d|1,1,2,4,8|2,1,2,4,8",
        Edges,
        OnEdges,
        "--transpose",
        "",
        "a=1,1; b=2,2; c=4,4; d=8,8 | a-b, c-d"
    )]
    [InlineData("year,a,b,c,d|1,1,2,4,8", Points, OnPoints, "--transpose", "", Right)]
    [InlineData(
        "id,t,v|a,1,1|b,1,2|c,1,4|d,1,8|a,2,3|b,2,5",
        Edges,
        OnEdges,
        "--long",
        "t,v",
        "a=1,3; b=2,5; c=4,NaN; d=8,NaN | a-b, c-d"
    )]
    [InlineData("v,p,q|1,a,b|2,b,c|4,c,d|8,d,a", Edges, OnEdges, "--id-column", "p", "a=1; b=2; c=4; d=8 | a-b, c-d")]
    [InlineData(
        "id,v|1,1|2,2|3,4|4,8",
        "source,target|0,1|2,3",
        OnEdges,
        "--by-position",
        "",
        "1=1; 2=2; 3=4; 4=8 | 1-2, 3-4"
    )]
    [InlineData("node;v|a;1,000|b;2,000|c;4,000|d;8,000", Edges, OnEdges, "--decimal", "comma", Right)]
    [InlineData(
        "node,v|a,\"1,000\"|b,2|c,4|d,8",
        Edges,
        OnEdges,
        "--decimal",
        "point",
        "a=1000; b=2; c=4; d=8 | a-b, c-d"
    )]
    [InlineData(Table, "source,target,trips|a,b,3|c,d,1", OnEdges, "--weighted", "", "a=1; b=2; c=4; d=8 | a-b*3, c-d")]
    [InlineData(
        Table,
        "node,p,q,r,s|a,0,0,1,9|b,1,0,9,1|c,8,0,1,9|d,9,0,9,1",
        OnPoints,
        "--coordinate-columns",
        "p,q",
        Right
    )]
    [InlineData(Table, "node,lon,lat|a,0,0|b,1,0|c,8,99|d,9,90", OnPoints, "--degrees no", "", Right)]
    [InlineData(Table, "node,x,y,slide|a,0,0,p|b,5,0,p|c,0,1,q|d,5,1,q", OnPoints, "--group-column slide", "", Right)]
    [InlineData(
        "node,x,y,v|a,0,0,1|b,1,0,2|c,8,0,4|d,9,0,8",
        "",
        $"--attributes @t.csv {Nearest}",
        "--coordinate-columns",
        "x,y",
        Right
    )]
    [InlineData(Table, Points, $"--attributes @t.csv {Nearest}", "--coordinates", "@o.csv", Right)]
    [InlineData(Table, Edges, "--attributes @t.csv", "--graph", "@o.csv", Right)]
    [InlineData("x,1|b,2|c,4|d,8", "source,target|b,c|c,d", OnEdges, "--header", "no", "x=1; b=2; c=4; d=8 | b-c, c-d")]
    [InlineData(
        "1|2|4|8",
        "1,2,3,4|0,1,0,0|1,0,0,0|0,0,0,1|0,0,1,0",
        $"{OnEdges} --graph-header no",
        "--graph-header yes",
        "",
        "1=1; 2=2; 3=4; 4=8 | 1-2, 3-4"
    )]
    [InlineData(
        "1|2|4|8",
        "0,1|2,3|1,0|3,2|0,1",
        $"{OnEdges} --graph-layout matrix",
        "--graph-layout list",
        "",
        "0=1; 1=2; 2=4; 3=8 | 0-1, 2-3"
    )]
    public void AFlagThatIsAdvisedGivesTheRightResult(
        string table,
        string other,
        string input,
        string flag,
        string value,
        string expected
    )
    {
        Lay(table, other);
        Assert.Contains(flag, Gfl($"inspect {input}").Error);
        Assert.Equal(expected, Show(Load($"{Regex.Replace(input, @"--graph-\w+ \w+", "")} {flag} {value}")));
    }

    [Fact]
    public void PositionIsNotAdvisedForRowsInAnotherOrder()
    {
        Lay("id,v|3,4|1,1|4,8|2,2", "source,target|0,1|2,3");
        Outcome refusal = Gfl($"inspect {OnEdges}");
        refusal.Refused("number both alike");
        Assert.DoesNotContain("--by-position", refusal.Error);
    }

    [Theory]
    [InlineData(Table, "node,x,y|p,0,0|q,1,0|r,8,0|s,9,0", OnPoints, "--by-position", "joined-by-position")]
    [InlineData(Table, "source,target,distance|a,b,3|c,d,1", OnEdges, "--weighted", "distance-as-weight")]
    [InlineData(
        "id,t,v,x,y|a,1,1,0,0|b,1,2,1,0|a,2,3,0,0|b,2,5,1,0",
        "",
        "--attributes @t.csv --coordinate-columns x,y",
        "--id-column none",
        "same-places"
    )]
    public void AdviceWhoseConditionDoesNotHoldEndsInAWarning(
        string table,
        string other,
        string input,
        string flag,
        string code
    )
    {
        Lay(table, other);
        Assert.Contains(flag, Gfl($"inspect {input}").Error);
        Assert.Contains(Load($"{input} {flag}").Notices, notice => notice.IsWarning && notice.Code == code);
    }

    [Theory]
    [InlineData("node,v|,kg|a,1|b,2|c,4|d,8", "keep a single row of names", "|,kg", "", Right)]
    [InlineData("node,v|a,1|b,?|c,4|d,8", "write NA", "?", "NA", "a=1; b=NaN; c=4; d=8 | a-b, c-d")]
    [InlineData("node,v,note|a,1,x|b,2,x,y|c,4,x|d,8,x", "needs quotes", "x,y", "\"x,y\"", Right)]
    [InlineData("node,v|A,1|B,2|c,4|d,8", "must match in case", "A,1|B", "a,1|b", Right)]
    public void AnEditThatIsAdvisedGivesTheRightResult(
        string table,
        string advice,
        string fault,
        string mended,
        string expected
    )
    {
        Lay(table, Edges);
        Gfl($"inspect {OnEdges}").Refused(advice);
        Lay(table.Replace(fault, mended), Edges);
        Assert.Equal(expected, Show(Load(OnEdges)));
    }

    [Theory]
    [InlineData("--attributes @typed.parquet --exclude slide,kept", "--columns", "v,state", "a=1,6; b=2,41")]
    [InlineData("--attributes @typed.gpkg --exclude slide,kept", "--layer", "typed", "a=1; b=2")]
    public void SoDoesOneAboutABinaryFile(string input, string flag, string value, string start)
    {
        Unpack("stores.zip");
        Assert.Contains(flag, Gfl($"inspect {input}").Error);
        Assert.StartsWith(start, Show(Load($"{input} {flag} {value}")));
    }

    [Fact]
    public void TheEncodingThatIsAdvisedGivesTheNames()
    {
        File.WriteAllBytes(At("t.csv"), [.. "node,x,y,v\n"u8, 0xDF, .. ",0,0,1\nb,1,0,2\n"u8]);
        const string Input = "--attributes @t.csv --coordinate-columns x,y";
        Assert.Contains("--encoding", Gfl($"inspect {Input}").Error);
        Assert.Equal("Я=1; b=2 | Я-b", Show(Load($"{Input} --encoding 1251")));
    }

    [Theory]
    [InlineData("tables.zarr", "of_points", 4)]
    [InlineData("hd", "square_008um", 4)]
    public void AFolderThatAnErrorOffersIsRead(string folder, string choice, int nodes)
    {
        Unpack("spatialdata.zip");
        Directory.CreateDirectory(At("hd/binned_outputs/square_008um"));
        File.Copy(Fixture("tenx.h5"), At("hd/binned_outputs/square_008um/filtered_feature_bc_matrix.h5"));
        Write("hd/binned_outputs/square_008um/tissue_positions.csv", Points.Replace('|', '\n'));

        string[] offered = Gfl($"inspect --attributes @{folder}").Error.Split("Name one: ")[1].Trim().Split(", ");

        Assert.Equal(
            nodes,
            Load("--attributes", offered.Single(path => path.EndsWith(choice, StringComparison.Ordinal))).Graph.Nodes
        );
    }

    [Fact]
    public void AnArchiveIsReadOnceUnpackedAndAShapefileByItsMainPart()
    {
        Gfl("inspect --attributes", Fixture("spatialdata.zip")).Refused("Unpack it first");
        Unpack("spatialdata.zip");
        Assert.Equal(8, Load("--attributes @shapes.zarr").Graph.Nodes);

        Unpack("stores.zip");
        Gfl("inspect --attributes @typed.dbf").Refused("Name the .shp");
        Assert.Equal(["a", "b", "c", "d"], Load("--attributes @typed.shp").Ids);
    }

    [Theory]
    [InlineData("--graph @none.csv", "set lambda to 0", "--graph @none.csv --lambda 0")]
    [InlineData("--graph @o.csv --transform counts", "use none", "--graph @o.csv --transform none")]
    [InlineData("--graph @o.csv --transform log", "use rank", "--graph @o.csv --transform rank")]
    public void AdviceOfAFitGivesTheClusters(string failing, string advice, string advised)
    {
        Lay("node,v,w|a,-9,-8|b,-8,-9|c,8,9|d,9,8", Edges);
        Write("none.csv", "source,target\n");
        const string Fit = "fit --attributes @t.csv --k 2 --out @out";

        Gfl($"{Fit} {failing}").Refused(advice);
        Gfl($"{Fit} {advised}").Succeeded();

        Assert.Equal(
            ["0", "0", "1", "1"],
            File.ReadLines(At("out/clusters.csv")).Skip(1).Select(line => line.Split(',')[1])
        );
    }

    private void Lay(string table, string other)
    {
        Write("t.csv", table.Replace('|', '\n'));
        Write("o.csv", other.Replace('|', '\n'));
    }
}
