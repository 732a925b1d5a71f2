namespace Gfl.Tests;

/// <summary>What text files leave open. In a file's text, / ends a line.</summary>
public class GuessTests : InputWorkspace
{
    private const string Chain = "source,target/s1,s2/s2,s3";
    private const string Clean = "s1=1.5,2; s2=3.5,4; s3=5.5,7 | s1-s2, s2-s3";
    private const string Table = "node,p,q/s1,1.5,2/s2,3.5,4/s3,5.5,7";
    private const string Numbered = "p/1.5/2.5/3.5/4.5/5.5";
    private const string Path = "0-1, 1-2, 2-3, 3-4";

    [Theory]
    [InlineData("s1,1.5,2/s2,3.5,4/s3,5.5,7", Chain, "", Clean)]
    [InlineData("s1,1.5,2/s2,3.5,4/s3,5.5,7", "source,target/s2,s3", "", "s1=1.5,2; s2=3.5,4; s3=5.5,7 | s2-s3")]
    [InlineData("town,2001,2007/s1,1.5,2/s2,3.5,4/s3,5.5,7", Chain, "", Clean)]
    [InlineData("town,3,4/s1,1.5,2/s2,3.5,4/s3,5.5,7", Chain, "--header yes", Clean)]
    [InlineData(",p,name,q/1,1.5,s1,2/2,3.5,s2,4/3,5.5,s3,7", Chain, "", Clean)]
    [InlineData("id,name,p,q/7,s1,1.5,2/8,s2,3.5,4/9,s3,5.5,7", Chain, "", Clean)]
    [InlineData("id,name,p/7,s1,1.5/8,s2,3.5/9,s3,5.5", Chain, "--columns id", "s1=7; s2=8; s3=9 | s1-s2, s2-s3")]
    [InlineData("name,p,town,q/A,1.5,s1,2/A,3.5,s2,4/B,5.5,s3,7", Chain, "", Clean)]
    [InlineData("id,p/2,5/0,6/1,7", "0,1", "--id-column none", "0=2,5; 1=0,6; 2=1,7 | 0-1")]
    [InlineData(Table, "0,1/s1,s2/s2,s3", "", Clean)]
    [InlineData(Table, "s3,s1/s1,s2/s2,s3", "--graph-header yes", Clean)]
    [InlineData(Table, "s1,s2/s2,s3", "--graph-layout rows", Clean)]
    [InlineData(Table, "source,s1,s2,s2,s1/target,s2,s3,s1,s2", "", Clean)]
    [InlineData(Table, "s1 s2 {}/s2 s3 {'kind': 'a, b', 'weight': np.float64(2.5)}", "", $"{Clean}*2.5")]
    [InlineData(Table, "s1,s2,{'km': 1}/s2,s3,{'km': 4}", "--weighted", $"{Clean}*4")]
    [InlineData(Table, "source,target,kind,km/s1,s2,road,1/s2,s3,rail,4", "--weighted", $"{Clean}*4")]
    [InlineData(Table, "source,target,weight/s1,s2,-1/s2,s3,4", "--unweighted", Clean)]
    [InlineData(Numbered, "0,1,2,3/1,2,3,4", "", Path)]
    [InlineData(Numbered, "0,1,2,3,/1,2,3,4,", "", Path)]
    [InlineData(Numbered, ",0,1,2,3/0,3,1,2,0/1,4,2,3,1", "", Path)]
    [InlineData(Numbered, "0.0e+00 1.0e+00/1.0e+00 2.0e+00/2.0e+00 3.0e+00/3.0e+00 4.0e+00", "", Path)]
    [InlineData(
        "node;p/s1;12.400/s2;987/s3;3.150",
        "source,target,weight/s1,s2,1.125",
        "--decimal comma",
        "s1=12400; s2=987; s3=3150 | s1-s2*1.125"
    )]
    [InlineData("node;p/s1;12.400/s2;987/s3;0.150", Chain, "", "s1=12.4; s2=987; s3=0.15 | s1-s2, s2-s3")]
    [InlineData(
        "node,p,n/s1,12.400,25/s2,9.870,30/s3,3.150,31",
        Chain,
        "",
        "s1=12.4,25; s2=9.87,30; s3=3.15,31 | s1-s2, s2-s3"
    )]
    [InlineData("node;p/s1;1,125/s2;2/s3;3", "source;target;weight/s1;s2;0,5", "", "s1=1.125; s2=2; s3=3 | s1-s2*0.5")]
    [InlineData(Table, "link_id,from_node,to_node/1,s1,s2/2,s2,s3", "", Clean)]
    [InlineData(Table, "0,s1,s2/1,s2,s3/2,s3,s2", "", Clean)]
    [InlineData(Numbered, "time,i,j/9,0,1/9,1,2/8,2,3/7,3,4", "", Path)]
    [InlineData(Table, "b,a,year,flow/s2,s1,2020,1/s3,s2,2020,4", "--edge-columns a,b,flow", $"{Clean}*4")]
    [InlineData(
        "at,5,10,20,50/s1,9,7,40,1/s2,3,20,4,60/s3,8,1,9,2",
        Chain,
        "",
        "s1=9,7,40,1; s2=3,20,4,60; s3=8,1,9,2 | s1-s2, s2-s3"
    )]
    public void WithAGraph(string table, string graph, string flags, string expected) =>
        Assert.EndsWith(expected, Show(Load($"{Files(table, "--graph", graph)} {flags}")));

    [Theory]
    [InlineData(
        "tract,p/31,1/57,2/44,3",
        "x,y,code/9,0,44/0,0,31/1,0,57/5,5,99",
        "",
        "31=1; 57=2; 44=3 | 31-57, 57-44"
    )]
    [InlineData("name,GEOID,p/A,31,1/B,57,2/C,44,3", "x,y,GEOID/9,0,44/0,0,31/1,0,57", "", "A=1; B=2; C=3 | A-B, B-C")]
    [InlineData("p/1.5/2.5/3.5", "x,y,zone/0,0,k/1,0,l/9,0,m", "--id-column zone", "k=1.5; l=2.5; m=3.5 | k-l, l-m")]
    [InlineData("id,p/0,5/1,6/2,7", "a,b/2,0/1,9/0,1", "", "0=5; 1=6; 2=7 | 0-2, 1-2")]
    [InlineData(Table, "s3,9,0/s1,0,0/s2,1,0", "", Clean)]
    [InlineData(Table, "id,fov,min_x,min_y,center_x,center_y/s3,1,0,0,9,0/s1,1,9,0,0,0/s2,1,1,0,1,0", "", Clean)]
    [InlineData(Table, "id,INTPTLAT,INTPTLON/s1,0,179/s2,0,-179/s3,0,-170/Total,120,500", "", Clean)]
    [InlineData(Table, "id,x,y/s1,179,0/s2,-179,0/s3,-170,0", "--degrees yes", Clean)]
    [InlineData(Table, "id,x,y,lon,lat/s1,,,0,0/s2,,,1,0/s3,,,9,0", "", Clean)]
    [InlineData(Table, "id,x,y,lon,lat/s1,0,0,0,0/s2,100,110,1,1/s3,900,890,9,9", "", Clean)]
    [InlineData(Table, "id,a,b,c,d/s1,0,0,0,0/s2,9,1,0,0/s3,1,9,0,0", "--coordinate-columns b,c", Clean)]
    [InlineData(Table, "X,id,x,y,z/1,s3,9,0,/2,s1,0,0,/3,s2,1,0,", "", Clean)]
    [InlineData(Table, "id,velocity_x,velocity_y,east,north/s1,0,0,0,0/s2,9,9,1,0/s3,1,1,9,0", "", Clean)]
    [InlineData(Table, "id,x,y,lon,lat/s1,0,0,0,0/s2,1,0,0,0/s3,9,0,0,0", "", Clean)]
    [InlineData("site,index/a,0.5/b,1.5/c,2.25", "x,y/0,0/1,0/9,0", "", "a=0.5; b=1.5; c=2.25 | a-b, b-c")]
    public void WithCoordinates(string table, string coordinates, string flags, string expected) =>
        Assert.Equal(expected, Show(Load($"{Files(table, "--coordinates", coordinates)} --neighbors 1 {flags}")));

    [Theory]
    [InlineData(
        "town,3,4/s1,1.5,2/s2,3.5,4/s3,5.5,7",
        "--graph",
        Chain,
        "line 1: this row could be the header or a node",
        "--header"
    )]
    [InlineData("s0,5.5,?,2/s1,1,2,3/s2,3,4,1/s3,5,7,1", "--graph", Chain, "'?' stands above numbers", "--header")]
    [InlineData("p,a,b/1,s1,s2/2,s2,s3/3,s3,s1", "--graph", Chain, "'a', 'b' both match", "--id-column")]
    [InlineData(
        "p,zone/.1,3/.2,1/.3,0/.4,2/.5,7/.6,5/.7,6/.8,4",
        "--graph",
        "0,1/2,7",
        "'zone' holds the numbers",
        "--by-position"
    )]
    [InlineData("GEOID,p/1001,1/1003,2", "--coordinates", "GEOID,x,y/01003,0,0/01001,1,1", "'01001'", "zeros")]
    [InlineData("GEOID,p/1001,1/1003,2", "--coordinates", "GEOID,x,y/US3,0,0/US1,1,1", "'US3'", "--id-column")]
    [InlineData(Table, "--coordinates", "id,x,y/s1,0,0/s2,1,0/s3,2,2/s2,5,5", "line 5", "'s2' appears twice")]
    [InlineData(
        Table,
        "--coordinates",
        "id,x,y,lon,lat/s1,0,0,0,0/s2,0,1,1,1/s3,1,0,2,2/s4,1,1,-9,9",
        "'lon', 'lat'",
        "--coordinate-columns"
    )]
    [InlineData(
        Table,
        "--coordinates",
        "id,a,b,c,d/s1,0,0,0,0/s2,9,1,0,0/s3,1,9,0,0",
        "'a', 'b', 'c', 'd'",
        "--coordinate-columns"
    )]
    [InlineData(Table, "--coordinates", "id,lon,lat/s1,0,0/s2,1,999/s3,2,2", "'s2'", "--degrees no")]
    [InlineData("node;p/s1;12.412/s2;9.871/s3;3.155", "--graph", Chain, "'12.412'", "--decimal")]
    [InlineData("node\tp/s1\t12.400/s2\t987/s3\t3.155", "--graph", Chain, "'12.400'", "--decimal")]
    [InlineData("node\tf\tlabel/s1\t0,1,0\t1/s2\t1,1,0\t2/s3\t0,0,1\t2", "--graph", Chain, "'f' packs 3", "--exclude")]
    [InlineData(
        ",name,p/1,Ash,1/2,Elm,2/3,Oak,4",
        "--coordinates",
        ",name,x,y/1,OAK,0,0/2,ASH,1,1/3,ELM,5,5",
        "'ASH'",
        "case"
    )]
    [InlineData(
        "gene,s1,s2,s3/g,1,2,3/h,4,5,7",
        "--coordinates",
        "id,x,y/s1,0,0/s2,1,0/s3,9,0",
        "columns",
        "--transpose"
    )]
    public void ConflictingEvidenceStops(string table, string otherFlag, string other, string cause, string remedy) =>
        Gfl($"inspect {Files(table, otherFlag, other)}").Refused(cause, remedy);

    [Theory]
    [InlineData(
        Table,
        "--graph",
        "source,target,weight/s1,s2,1/s2,s1,3/s2,s3,1",
        "some pairs of nodes several weights, 1 in all"
    )]
    [InlineData(Table, "--graph", "source,target,weight/s1,s2,1/s2,s3,0", "weight 0 were dropped, 1 in all")]
    [InlineData(Table, "--graph", "s1 s2 {'km': 3}/s2 s3 {}", "'km' is not used")]
    [InlineData(Numbered, "--graph", "0,1,2/1,2,3", "--graph-layout")]
    [InlineData("node,p,p/s1,1,2/s2,3,4/s3,5,7", "--graph", Chain, "several columns have, all of which are used: 'p'")]
    [InlineData("node,p,label/s1,1,0/s2,3,0/s3,5,1", "--graph", Chain, "named like known clusters: 'label'")]
    [InlineData("id,name,p/7,s1,1.5/8,s2,3.5/9,s3,5.5", "--graph", Chain, "Left out as ids: 'id'")]
    [InlineData("name,p/A,1/A,2/B,4", "--coordinates", "x,y/0,0/1,1/3,3", "none, because 'name' has repeats")]
    [InlineData(Table, "--coordinates", "id,a,b,c/s1,0,0,1/s2,1,0,1/s3,9,0,1", "--coordinate-columns")]
    [InlineData(Table, "--coordinates", "id,lon,lat/s1,500,900/s2,600,900/s3,700,990", "straight distances")]
    [InlineData(Table, "--layer X --graph", Chain, "--layer has no effect")]
    [InlineData(
        "id,p/a,1/b,2/c,3/d,5",
        "--coordinates",
        "id,x,y,slide/a,0,0,L/b,0,5,L/c,0,1,R/d,0,6,R",
        "--group-column slide"
    )]
    [InlineData(Numbered, "--graph", "0,1/3,4/1,2", "--graph-header")]
    [InlineData(Numbered, "--graph", "0,3,4/1,0,2/2,2,1/3,1,4", "--edge-columns")]
    [InlineData(Table, "--graph", "source,target,year,flow/s1,s2,2020,3", "Nor is column 'flow' used")]
    [InlineData(Table, "--coordinates", "id,x,y/s1,0,0/s2,0,0/s3,5,5", "lie exactly on another")]
    public void WhatIsDroppedOrUnsureIsSaid(string table, string otherFlag, string other, string warning) =>
        Assert.Contains(warning, Gfl($"inspect {Files(table, otherFlag, other)}").Succeeded().Error);

    [Fact]
    public void EvidenceFarBelowTheFirstRowsCounts()
    {
        var nodes = Enumerable.Range(0, 6000);
        var coordinates = nodes.Select(node => $"/County{node % 5000},{10_000 + node},{node},0");
        var table = nodes.TakeLast(3).Reverse().Select(node => $"/{10_000 + node},{node}");
        var files = Files(
            $"fips,p{string.Concat(table)}",
            "--coordinates",
            $"NAME,tract,x,y{string.Concat(coordinates)}"
        );
        Assert.Equal([5999, 0, 5998, 0, 5997, 0], Load(files).Coordinates!.Values);
    }

    [SkippableFact]
    public void TwoPathsToOneTableAreOneFile()
    {
        Skip.If(OperatingSystem.IsWindows(), "needs links");
        File.CreateSymbolicLink(At("link.csv"), Write("t.csv", "id,y,x,p,share\na,0,0,1,5%\nb,0,1,2,6%\nc,0,9,4,7%\n"));
        foreach (var flags in new[] { "--coordinates @link.csv", "--coordinates @./t.csv", "--coordinate-columns x,y" })
        {
            var data = Load($"--attributes @t.csv {flags} --neighbors 1");
            Assert.Equal("a=1; b=2; c=4 | a-b, b-c", Show(data));
            Assert.Equal(["Left out as text: 'share'."], data.Notices.Texts());
        }
    }

    [Fact]
    public void ACodePageCanBeNamed()
    {
        File.WriteAllBytes(At("t.csv"), [.. "node,p\n"u8, 0xD3, 0xF4, 0xE0, .. ",1\nb,2\n"u8]);
        Write("e.csv", "source,target\nУфа,b\n");
        Assert.Equal("Уфа=1; b=2 | Уфа-b", Show(Load("--attributes @t.csv --graph @e.csv --encoding 1251")));
        Gfl("inspect --attributes @t.csv --graph @e.csv --encoding elvish").Refused("--encoding", "'elvish'");
    }

    [Fact]
    public void InspectAndTheSummaryShowEveryDecisionWithItsFlag()
    {
        var files = Files("s1,1.5,2/s2,3.5,4/s3,5.5,7", "--coordinates", "id,lat,lon/s3,0,9/s1,0,0/s2,0,1");
        Gfl($"fit {files} --k 2 --no-report --out @out").Succeeded();
        var decisions = Json("out/summary.json")["decisions"]!.AsArray().Select(decision => decision!).ToArray();
        Assert.Equal(
            [
                "header: the first row --coordinate-header",
                "header: none --header",
                $"join: its column 'id' to the column 'V1' of {At("t.csv")} --id-column or --by-position",
                "id column: 'V1' --id-column",
                "coordinates: 'lon', 'lat' --coordinate-columns",
                "units: degrees on the sphere --degrees",
                "decimal mark: point --decimal",
            ],
            decisions.Select(decision => $"{decision["subject"]}: {decision["answer"]} {decision["flag"]}")
        );

        var shown = Gfl($"inspect {files}").Succeeded().Out;
        Assert.All(decisions, one =>
            Assert.Contains($"{one["answer"]}, because {one["reason"]} [{one["flag"]}]", shown)
        );
    }

    private string Files(string table, string otherFlag, string other)
    {
        Write("t.csv", table.Replace('/', '\n'));
        Write("other.csv", other.Replace('/', '\n'));
        return $"--attributes @t.csv {otherFlag} @other.csv";
    }
}
