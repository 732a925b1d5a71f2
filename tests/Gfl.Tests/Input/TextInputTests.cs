namespace Gfl.Tests;

public class TextInputTests : InputWorkspace
{
    private const string Edges = "source,target\na,b\nb,c\n";
    private const string Table = "node,x,y\na,1,2\nb,3,4\nc,5,7\n";
    private const string Clean = "a=1,2; b=3,4; c=5,7 | a-b, b-c";
    private const string Files = "--graph @e.csv --attributes @t.csv";

    [Theory]
    [InlineData(Edges, "node,x,y\nc,5,7\na,1,2\nb,3,4\n", "", "c=5,7; a=1,2; b=3,4 | c-b, a-b")]
    [InlineData("a,b\nb,a\nb,c\nb,c\nc,c\n", Table, "", Clean)]
    [InlineData("left,right\na,b\nb,c\n", Table, "", Clean)]
    [InlineData(
        "\"\",\"from\",\"to\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n",
        "\"x\" \"y\"\n\"a\" 1 2\n\"b\" 3 4\n\"c\" 5 7\n",
        "",
        Clean
    )]
    [InlineData("source,target,km\na,b,9\nb,c,8\n", Table, "", Clean)]
    [InlineData("source,target,weight\na,b,2\nb,c,1\na,c,0\n", Table, "", "a=1,2; b=3,4; c=5,7 | a-b*2, b-c")]
    [InlineData("a b 0.5\nb c 1\n", Table, "--weighted", "a=1,2; b=3,4; c=5,7 | a-b*0.5, b-c")]
    [InlineData(Edges, "node,x,y\na,NA,2\nb,,\nc,null,NaN\n", "", "a=NaN,2; b=NaN,NaN; c=NaN,NaN | a-b, b-c")]
    [InlineData(Edges, "city,node,x,fips,y\nRome,a,1,9,2\nOslo,b,3,8,4\nBern,c,5,7,7\n", "--exclude fips", Clean)]
    [InlineData(Edges, ",x,fips,y\na,1,9,2\nb,3,8,4\nc,5,7,7\n", "--columns y,x", Clean)]
    [InlineData(Edges, "Results;;\n\n;node;x;y\n;a;1,0;2\n;;;\n;b;3;4,00\n;c;5;7\n", "", Clean)]
    [InlineData(Edges, "node;x\na;153,084\nb;1\nc;2\n", "--decimal point", "a=153084; b=1; c=2 | a-b, b-c")]
    [InlineData(Edges, "node;x\na;153,084\nb;1,5\nc;1.234,5\n", "", "a=153.084; b=1.5; c=1234.5 | a-b, b-c")]
    [InlineData(Edges, "year,a,b,c\n2001,1,3,5\n2002,2,4,7\n", "--transpose", Clean)]
    [InlineData("1,2\n2,3\n", "x,y\n1.5,2\n,\n5.5,7\n", "", "1=1.5,2; 2=NaN,NaN; 3=5.5,7 | 1-2, 2-3")]
    [InlineData(",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", Table, "", Clean)]
    [InlineData(",c,a,b\na,0,0,1\nb,1,1,0\nc,0,0,1\n", Table, "", Clean)]
    [InlineData("0,1,0\n1,0,1\n0,1,0\n", Table, "", Clean)]
    public void IsReadAs(string edges, string table, string flags, string expected)
    {
        Write("e.csv", edges);
        Write("t.csv", table);
        Assert.Equal(expected, Show(Load($"{Files} {flags}")));
    }

    [Theory]
    [InlineData(Edges, Table + "b,1,1\n", "t.csv, line 5", "'b' appears twice, first on line 3")]
    [InlineData(Edges + "c,d\nd,e\n", Table, "e.csv, line 4", "2 ids ('d', 'e')")]
    [InlineData(Edges + "A,c\n", Table, "line 4", "match in case")]
    [InlineData("0,1\n1,2\n", "node,x\n1,5\n2,6\n3,8\n", "'0'", "numbered from 0 and the table from 1")]
    [InlineData("1001,1002\n", "node,x\n01001,5\n01002,6\n", "'01001'", "zeros")]
    [InlineData("source,target,weight\na,b,-1\n", Table, "line 2", "from 'a' to 'b'")]
    [InlineData("source,target,weight\na,b,Inf\n", Table, "line 2", "from 'a' to 'b'")]
    [InlineData(Edges, "node,x,y\na,1,2\nb,3,oops\nc,5,7\n", "line 3", "'oops' in column 'y'")]
    [InlineData(Edges, "node,x,y\na,1,2\nb,3,4\nc,Inf,7\n", "line 4", "'Inf' in column 'x'")]
    [InlineData(Edges, "node;x\na;153,084\nb;1\nc;2\n", "line 2", "decimals or thousands")]
    [InlineData(Edges, "node;x\na;1,5\nb;1.500\nc;2\n", "line 2", "decimal comma")]
    [InlineData(Edges, "year,a,b,c\n2001,1,3,5\n2002,2,4,7\n", "t.csv", "--transpose")]
    [InlineData(Edges, "node,x,y\na,1,2\nb,3,4\nc,5", "line 4", "expected 3 cells")]
    [InlineData(Edges, "node,x,y\na\",1,2\nb,3,4\nc\",5,7\n", "line 2", "quote is not closed")]
    [InlineData(Edges, "", "t.csv", "empty")]
    public void IsRefused(string edges, string table, string where, string cause)
    {
        Write("e.csv", edges);
        Write("t.csv", table);
        Gfl($"inspect {Files}").Refused(where, cause);
    }

    [Fact]
    public void InspectSaysWhatWasUnderstood()
    {
        Write("e.csv", "a,b\nb,a\nc,d\nd,d\n");
        Write("t.csv", "node,x,flat,town\na,1,0,Rome\nb,NA,0,Oslo\nc,5,0,Bern\nd,6,0,Riga\ne,7,0,Kyiv\n");
        var outcome = Gfl($"inspect {Files}").Succeeded();
        Assert.Matches(
            @"(?s)nodes +5 .*edges +2 \(loops dropped: 1, repeats merged: 1\).*components +2.*islands +1.*used +1 \('x'\).*left out +2 \('town', 'flat'\).*missing cells +1.*about \d+ MiB",
            outcome.Out
        );
        Assert.Contains("attributes alone: 'e'", outcome.Error);
    }
}
