using System.Text;
using Parquet.Serialization;

namespace Gfl.Tests;

/// <summary>One small attributed graph in every format.</summary>
public class FormatTests : InputWorkspace
{
    public const string Named = "a=1,0,2; b=0,0,3; c=4,5,0; d=0,6,0 | a-b, b-c*2, c-d";
    public const string Table = "node,p,q,r\na,1,0,2\nb,0,0,3\nc,4,5,0\nd,0,6,0\n";
    public const string Edges = "source,target,weight\na,b,1\nb,c,2\nc,d,1\n";

    public const string GraphMl = """
        <?xml version="1.0"?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
          <key id="k0" for="node" attr.name="p" attr.type="int"><default>0</default></key>
          <key id="k1" for="node" attr.name="q" attr.type="int"><default>0</default></key>
          <key id="k2" for="node" attr.name="r" attr.type="int"><default>0</default></key>
          <key id="w" for="edge" attr.name="weight" attr.type="double"/>
          <graph edgedefault="undirected">
            <edge source="a" target="b"/>
            <node id="a"><data key="k0">1</data><data key="k2">2</data></node>
            <node id="b"><data key="k2"><![CDATA[3]]></data></node>
            <node id="c"><data key="k0">4</data><data key="k1">5</data></node>
            <node id="d"><data key="k1">6</data></node>
            <edge source="b" target="c"><data key="w">2.0</data></edge><edge source="d" target="c"/>
          </graph>
        </graphml>
        """;

    public const string Gml = """
        Creator "a ] test" # a comment
        graph [
          node [ id 7 label "a" p 1 q 0 r 2 graphics [ p 9 ] ] node [ id 8 label "&#98;" p 0 q 0 r 3 ]
          node [ id 9 label "c" p 4 q 5 r 0 ] node [ id 3 label "d" p 0 q 6 r 0]
          edge [ source 7 target 8 ] edge [ source 8 target 9 weight 2 ] edge [ source 3 target 9 ]
        ]
        """;

    public const string Gal = "0 4 layer node\na 1\nb\nb 2\na c\nc 1\nb\nd 0\n\n";
    public const string Gwt = "4\na b 1\nb c 2\nc d 1\n";

    // Four unit squares, two by two.
    public static readonly string GeoJson =
        """{"type":"FeatureCollection","features":["""
        + string.Join(
            ',',
            "abcd".Select(
                (id, index) =>
                {
                    var (x, y) = (index % 2, index / 2);
                    return $$$"""{"type":"Feature","properties":{"name":"{{{id}}}","v":{{{index * index}}}},"geometry":{"type":"Polygon","coordinates":[[[{{{x}}},{{{y}}}],[{{{x + 1}}},{{{y}}}],[{{{x + 1}}},{{{y + 1}}}],[{{{x}}},{{{y + 1}}}],[{{{x}}},{{{y}}}]]]}}""";
                }
            )
        )
        + "]}";

    public FormatTests()
    {
        Write("t.csv", Table);
        Write("e.csv", Edges);
    }

    [Theory]
    [InlineData("rows.npy", "graph.npz")]
    [InlineData("columns.npy", "symmetric.mtx")]
    [InlineData("csr.npz", "graph.npz")]
    [InlineData("csc.npz", "graph.npz")]
    [InlineData("coo.npz", "graph.npz")]
    [InlineData("array.mtx", "graph.npz")]
    [InlineData("dense.npz", "dense.npz")]
    public void MatricesJoinByPosition(string attributes, string graph) =>
        Assert.Equal(
            "0=1,0,2; 1=0,0,3; 2=4,5,0; 3=0,6,0 | 0-1, 1-2*2, 2-3",
            Show(Load("--attributes", Fixture(attributes), "--graph", Fixture(graph)))
        );

    [Theory]
    [InlineData("", Named)]
    [InlineData("--layer by_gene", Named)]
    [InlineData("--layer dense", Named)]
    [InlineData("--layer obsm/X_pca", Named)]
    [InlineData("--graph-key distances", "| a-b, b-c, c-d")]
    [InlineData("--neighbors 1", "| a-c, b-d")]
    [InlineData("--neighbors 1 --group-column slide", "| a-b, c-d")]
    public void AnnData(string flags, string expected) =>
        Assert.EndsWith(expected, Show(Load($"{flags} --attributes", Fixture("cells.h5ad"))));

    [Theory]
    [InlineData("g.graphml", GraphMl)]
    [InlineData("g.gml", Gml)]
    public void PropertyGraphsNeedNoOtherFile(string name, string text)
    {
        Assert.Equal(Named, Show(Load("--attributes", Write(name, text))));
        Assert.Equal(Named, Show(Load($"--attributes @t.csv --graph @{name}")));
    }

    [Theory]
    [InlineData("w.gal", Gal, "| a-b, b-c")]
    [InlineData("w.gwt", Gwt, "| a-b, b-c, c-d")]
    public void SpatialWeights(string name, string text, string expected) =>
        Assert.EndsWith(expected, Show(Load("--attributes @t.csv --graph", Write(name, text))));

    [Fact]
    public void Workbook()
    {
        MiniExcelLibs.MiniExcel.SaveAs(
            At("t.xlsx"),
            new Dictionary<string, object> { ["notes"] = new[] { new { Text = "see next" } }, ["data"] = Records() }
        );
        Assert.Equal(Named, Show(Load("--attributes @t.xlsx --layer data --graph @e.csv")));
        Gfl("inspect --attributes @t.xlsx --layer nope --graph @e.csv").Refused("'notes', 'data'");
    }

    [Fact]
    public async Task ParquetWithNullsAndRowGroups()
    {
        var records = Records();
        records[1].Q = null;
        await ParquetSerializer.SerializeAsync(records, At("t.parquet"), new() { RowGroupSize = 3 });
        Assert.Equal(Named.Replace("b=0,0", "b=0,NaN"), Show(Load("--attributes @t.parquet --graph @e.csv")));
    }

    [Fact]
    public void TenXFolderKeepsGenesAndTakesVisiumPositions()
    {
        Directory.CreateDirectory(At("m"));
        Write(
            "m/matrix.mtx",
            "%%MatrixMarket matrix coordinate integer general\n%\n3 3 4\n1 1 5\n2 3 7\n3 2 9\n1 2 1\n"
        );
        Write("m/barcodes.tsv", "AA-1\nCC-1\nGG-1\n");
        Write("m/features.tsv", "E1\tActb\tGene Expression\nE2\tGfap\tGene Expression\nX\tCD4\tAntibody Capture\n");
        Write("p.txt", "TT-1,0,0,0,10,11\nGG-1,1,0,2,10,90\nAA-1,1,9,9,10,10\nCC-1,1,0,1,10,30\n");
        var data = Load("--attributes @m --coordinates @p.txt --neighbors 1");
        Assert.Equal("AA-1=5,0; CC-1=1,0; GG-1=0,7 | AA-1-CC-1, CC-1-GG-1", Show(data));
        Assert.Equal(["E1", "E2"], data.Attributes.Names);
        Assert.Equal(["Actb", "Gfap"], data.ShownNames);
    }

    [Fact]
    public void PolygonsGiveContiguityAndComeBackWithClusters()
    {
        Write("s.geojson", GeoJson);
        Assert.Equal(
            "a=0; b=1; c=4; d=9 | a-b, a-c, b-d, c-d",
            Show(Load("--attributes @s.geojson --contiguity rook"))
        );
        Assert.Equal(6, Load("--attributes @t.csv --coordinates @s.geojson").Graph.Edges);
        Gfl("fit --attributes @s.geojson --k 2 --out @out").Succeeded();
        Assert.Equal(
            ["a", "b", "c", "d"],
            Json("out/clusters.geojson")["features"]!
                .AsArray()
                .Select(feature => (string?)feature!["properties"]!["node"])
        );
        Assert.Equal(6, Load("--attributes @t.csv --graph @out/clusters.geojson").Graph.Edges);
        Gfl("fit --attributes @t.csv --graph @e.csv --k 2 --out @out").Succeeded();
        Assert.False(File.Exists(At("out/clusters.geojson")));
    }

    [Fact]
    public void DegreesWrapAroundTheDateLineAndAreNotAttributes()
    {
        Write("p.csv", "id,lat,lon,v\na,0,179,1\nb,0,-179,2\nc,0,170,3\nd,0,169,5\n");
        Assert.Equal(
            "a=1; b=2; c=3; d=5 | a-b, c-d",
            Show(Load("--attributes @p.csv --coordinates @p.csv --neighbors 1"))
        );
    }

    [Theory]
    [InlineData("huge.mtx", "%%MatrixMarket matrix coordinate real general\n1000000000000 3 1\n1 1 1\n", "limit")]
    [InlineData("hollow.mtx", "%%MatrixMarket matrix coordinate real general\n90000000 3 1\n1 1 1\n", "holds 1 values")]
    [InlineData("short.mtx", "%%MatrixMarket matrix coordinate real general\n4 3 2\n1 1 1\n", "file ends")]
    [InlineData("wrong.h5ad", Table, "does not begin as")]
    [InlineData(
        "entity.graphml",
        "<!DOCTYPE g [<!ENTITY x SYSTEM \"t.csv\">]><graphml><graph><node id=\"a\">&x;</node></graph></graphml>",
        "undeclared entity"
    )]
    public void BadFilesAreRefused(string name, string text, string cause) =>
        Gfl("inspect --graph @e.csv --attributes", Write(name, text)).Refused(name, cause);

    [Fact]
    public void PicklesDeepNestingAndFalseSizesAreRefused()
    {
        Gfl("inspect --graph @e.csv --attributes", Fixture("pickled.npy")).Refused("pickled");
        Gfl("inspect --attributes", Write("deep.gml", string.Concat(Enumerable.Repeat("a [ ", 100_000))))
            .Refused("nested");
        Gfl(
                "inspect --attributes",
                Write("deep.graphml", "<graphml>" + string.Concat(Enumerable.Repeat("<a>", 100_000)))
            )
            .Refused("nested");
        File.WriteAllText(
            At("big.npy"),
            File.ReadAllText(Fixture("rows.npy"), Encoding.Latin1)
                .Replace("(4, 3), }            ", "(1000000000000, 3), }"),
            Encoding.Latin1
        );
        Gfl("inspect --graph @e.csv --attributes @big.npy").Refused("1000000000000 rows");
    }

    private static Row[] Records() =>
        [
            new()
            {
                Node = "a",
                P = 1,
                Q = 0,
                R = 2,
            },
            new()
            {
                Node = "b",
                Q = 0,
                R = 3,
            },
            new()
            {
                Node = "c",
                P = 4,
                Q = 5,
            },
            new() { Node = "d", Q = 6 },
        ];

    public sealed class Row
    {
        public string Node { get; set; } = "";

        public int P { get; set; }

        public double? Q { get; set; }

        public float R { get; set; }
    }
}
