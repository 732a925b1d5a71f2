namespace Gfl.Tests;

/// <summary>The roles of keys in GML and GraphML, arrays of edges, and PySAL's weights.</summary>
public class GraphFormatTests : InputWorkspace
{
    private const string ByNumber = "0=1,0,2; 1=0,0,3; 2=4,5,0; 3=0,6,0 | 0-1, 1-2*2, 2-3";

    [Theory]
    [InlineData("node [ id 0 label \"1\" p 5 ] node [ id 1 label \"0\" p 6 ]", "1=5; 0=6 | 1-0")]
    [InlineData("node [ id 0 name \"b\" p 5 ] node [ id 1 name \"a\" p 6 ]", "b=5; a=6 | b-a")]
    [InlineData("node [ id 0 label 3 p 5 ] node [ id 1 label 3 p 6 ]", "0=3,5; 1=3,6 | 0-1")]
    [InlineData("node [ id 0 p 1 p 2 p 3 ] node [ id 1 p 4 p 5 p 6 ]", "0=1,2,3; 1=4,5,6 | 0-1")]
    public void GmlKeysHaveOneRoleEach(string nodes, string expected) =>
        Assert.Equal(expected, Show(Load("--attributes", Gml($"{nodes} edge [ source 0 target 1 ]"))));

    [Theory]
    [InlineData("name")]
    [InlineData("label")]
    [InlineData("station")]
    public void AShuffledTableIsJoinedOnWhicheverKeyHasItsIds(string key)
    {
        var nodes = "cab".Select((name, id) => $"node [ id {id} {key} \"{name}\" ] ");
        Gml($"{string.Concat(nodes)} edge [ source 0 target 1 value 4 ]");
        Write("t.csv", "node,p\na,1\nb,2\nc,3\n");
        var plain = Load("--attributes @t.csv --graph @g.gml");
        Assert.EndsWith("| a-c", Show(plain));
        Assert.Contains(plain.Notices.Texts(), warning =>
            warning.Contains("'value' is not used") && warning.Contains("LoadOptions.Weighted = true")
        );
        Assert.EndsWith("| a-c*4", Show(Load("--attributes @t.csv --graph @g.gml --weighted")));
    }

    [Fact]
    public void RepeatedAndNestedKeysAreNamed()
    {
        var gml = Load("--attributes", Gml("node [ id 0 p 1 p 2 graphics [ x 1 ] ] node [ id 1 p 3 p 5 ]"));
        Assert.Equal(["p", "p.1"], gml.Attributes.Names);
        Assert.Contains(gml.Notices.Texts(), warning => warning.Contains("repeats the keys 'p'"));
        Assert.Contains("Left out as nested: 'graphics'.", gml.Notices.Texts());
        Gfl("inspect --attributes", Gml("node [ id 0 id 1 p 1 ]")).Refused("'id' appears twice");

        var twice = FormatTests.GraphMl.Replace(
            "<data key=\"k1\">6</data>",
            "<data key=\"k1\">6</data><data key=\"k1\">7</data>"
        );
        Assert.Contains("d=0,6,0,7", Show(Load("--attributes", Write("g.graphml", twice))));
        var geoJson = FormatTests.GeoJson.Replace("\"v\":", "\"v\":8,\"v\":");
        Assert.StartsWith("a=8,0; b=8,1", Show(Load("--attributes", Write("s.geojson", geoJson))));
    }

    [Fact]
    public void GraphMlIsReadWhenAnEditorHasChangedItsEncoding()
    {
        var declared = FormatTests.GraphMl.Replace("\"1.0\"?>", "\"1.0\" encoding=\"UTF-8\"?>");
        File.WriteAllText(At("g.graphml"), declared, System.Text.Encoding.Unicode);
        Assert.Equal(FormatTests.Named, Show(Load("--attributes @g.graphml")));
    }

    [Fact]
    public void ArraysOfEdgesAreReadEitherWayUp()
    {
        Assert.Equal(ByNumber, Show(Load("--attributes", Fixture("pyg.npz"))));
        Assert.Equal(
            ByNumber,
            Show(Load("--weighted --attributes", Fixture("rows.npy"), "--graph", Fixture("edges.npy")))
        );
        Gfl("inspect --graph-layout rows --attributes", Fixture("rows.npy"), "--graph", Fixture("edges.npy"))
            .Refused("2 or 3 rows");
    }

    [Theory]
    [InlineData("w.kwt", "0 4 layer node\na a 1\na b 1\nb c 2\nc d 1\n", "a-b, b-c*2, c-d")]
    [InlineData("w.gwt", "1 4 layer node\na b 1\nb c 2\nc d 1\n", "a-b, b-c, c-d")]
    public void KernelWeightsAreWeightsAndDistancesAreNot(string name, string text, string edges)
    {
        Write("t.csv", FormatTests.Table);
        Assert.EndsWith(edges, Show(Load("--attributes @t.csv --graph", Write(name, text))));
    }

    private string Gml(string body) => Write("g.gml", $"graph [ {body} ]");
}
