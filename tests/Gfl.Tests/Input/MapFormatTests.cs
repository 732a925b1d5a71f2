using System.IO.Compression;

namespace Gfl.Tests;

/// <summary>What a GIS writes.</summary>
public class MapFormatTests : InputWorkspace
{
    private const string Cyrillic = "Омск=0; Тула=1; Уфа=4; Орёл=9; Чита=16 | Омск-Тула, Омск-Уфа, Тула-Орёл, Уфа-Орёл";

    [Fact]
    public void AGeoPackageGivesItsFirstLayerOrTheOneNamed()
    {
        var towns = Load("--contiguity rook --attributes", Fixture("squares.gpkg"));
        Assert.Equal("a=0; b=1; c=4; d=9; e=16 | a-b, a-c, b-d, c-d", Show(towns));
        Assert.Contains(towns.Notices.Texts(), warning =>
            warning.Contains("'towns', 'farms'") && warning.Contains("LoadOptions.Layer")
        );
        Assert.Contains(towns.Notices.Texts(), warning => warning.Contains("no geometry for 'e'"));
        Assert.Equal(["w", "x", "y", "z"], Load("--layer farms --attributes", Fixture("squares.gpkg")).Ids);

        Write("t.csv", "farm,p\nz,1\nw,2\nx,4\n");
        var joined = Load(
            "--attributes @t.csv --contiguity rook --coordinate-key farms --coordinates",
            Fixture("squares.gpkg")
        );
        Assert.Equal("z=1; w=2; x=4 | z-x, w-x", Show(joined));
    }

    [Fact]
    public void AGeoPackageThatIsCutBeforeItsLayersIsCalledDamaged()
    {
        File.WriteAllBytes(At("cut.gpkg"), File.ReadAllBytes(Fixture("squares.gpkg"))[..3000]);
        Gfl("inspect --attributes @cut.gpkg").Refused("cut.gpkg", "damaged");
    }

    [Fact]
    public void AShapefileIsReadZippedOrInCapitalsByItsLanguageByte()
    {
        Assert.Equal(Cyrillic, Show(Load("--contiguity rook --attributes", Fixture("squares.zip"))));
        Assert.Equal(Cyrillic, Show(Load("--contiguity rook --attributes", Unzipped())));
    }

    [Theory]
    [InlineData("ANSI 1251", "", "Омск")]
    [InlineData("88591", "", "Îìñê")]
    [InlineData("UTF-8", "--encoding windows-1251", "Омск")]
    public void ACodePageFileComesBeforeTheLanguageByteAndTheFlagBeforeBoth(string page, string flags, string name)
    {
        var shapes = Unzipped();
        Write("map/TOWNS.cpg", page);
        Assert.Equal(name, Load($"{flags} --attributes", shapes).Ids[0]);
    }

    [Theory]
    [InlineData(0x6B, 0x98, 'İ')]
    [InlineData(0x6A, 0x98, 'α')]
    [InlineData(0x96, 0x80, 'А')]
    public void RarerLanguageBytesAreKnown(byte language, byte stored, char letter)
    {
        var shapes = Unzipped();
        var table = File.ReadAllBytes(At("map/TOWNS.DBF"));
        table[29] = language;
        table[BitConverter.ToUInt16(table, 8) + 1] = stored;
        File.WriteAllBytes(At("map/TOWNS.DBF"), table);
        Assert.Equal(letter, Load("--attributes", shapes).Ids[0][0]);
    }

    [Fact]
    public void WithoutACodePageOrACoordinateSystemBothAreSaid()
    {
        var shapes = Unzipped();
        var table = File.ReadAllBytes(At("map/TOWNS.DBF"));
        table[29] = 0;
        File.WriteAllBytes(At("map/TOWNS.DBF"), table);
        File.Delete(At("map/TOWNS.PRJ"));
        var warnings = string.Join('\n', Load("--attributes", shapes).Notices.Texts());
        Assert.Contains("read as Windows-1252", warnings);
        Assert.Contains("names no coordinate system", warnings);
    }

    [Theory]
    [InlineData("squares.gpkg", "urn:ogc:def:crs:EPSG::32633")]
    [InlineData("squares.zip", "PROJCS[\"WGS_1984_UTM_Zone_33N\"")]
    public void TheOutputKeepsTheCoordinateSystemAndAMissingShape(string name, string system)
    {
        Gfl("fit --k 2 --out @out --attributes", Fixture(name)).Succeeded();
        var output = Json("out/clusters.geojson");
        Assert.StartsWith(system, (string?)output["crs"]!["properties"]!["name"]);
        Assert.Equal(
            [true, true, true, true, false],
            output["features"]!.AsArray().Select(one => one!["geometry"] is not null)
        );
        Assert.Equal("[0,1,2,3]", Report()["maps"]![0]!["nodes"]!.ToJsonString());
    }

    [Fact]
    public void APointAmongPolygonsJoinsThoseItTouchesAndIsNamed()
    {
        const string Point =
            """,{"properties":{"name":"e","v":2},"geometry":{"type":"Point","coordinates":[0.5,0.5]}}]}""";
        var data = Load("--contiguity rook --attributes", Write("s.geojson", FormatTests.GeoJson[..^2] + Point));
        Assert.EndsWith("| a-b, a-c, a-e, b-d, c-d", Show(data));
        Assert.Contains(data.Notices.Texts(), warning => warning.Contains("among its polygons: 'e'"));
    }

    [Fact]
    public void AFeaturesNumberIsNoAttributeAndANullOneNoId()
    {
        var parts = FormatTests.GeoJson.Split("\"properties\"");
        string With(Func<int, string> id) =>
            string.Concat(
                parts.Select((part, index) => index == 0 ? part : $"\"id\":{id(index)},\"properties\"{part}")
            );
        Assert.StartsWith("a=0; b=1;", Show(Load("--attributes", Write("s.geojson", With(index => $"{index}")))));
        var nameless = With(_ => "null")
            .Replace("\"name\"", "\"note\"")
            .Replace("\"b\"", "\"a\"")
            .Replace("\"c\"", "\"a\"");
        Assert.StartsWith("0=0; 1=1;", Show(Load("--attributes", Write("s.geojson", nameless))));
    }

    [Fact]
    public void SizesOutOfAllProportionAreRefused()
    {
        var shapes = File.ReadAllBytes(Unzipped());
        shapes[147] = 0x10;
        File.WriteAllBytes(At("map/TOWNS.SHP"), shapes);
        Gfl("inspect --attributes @map/TOWNS.SHP").Refused("record 1 claims");

        const string Triangle = """{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1],[0,0]]]}""";
        string Pile(Func<int, string> name)
        {
            var features = Enumerable
                .Range(0, 3000)
                .Select(one => $$"""{"properties":{"{{name(one)}}":{{one % 3}} },"geometry":{{Triangle}} }""");
            return Write("pile.geojson", $$"""{"features":[{{string.Join(',', features)}}]}""");
        }

        Gfl("inspect --attributes", Pile(_ => "v")).Refused("overlap more than 1000 others");
        Gfl("inspect --attributes", Pile(one => $"v{one}")).Refused("3000 different properties");
    }

    private string Unzipped()
    {
        ZipFile.ExtractToDirectory(Fixture("squares.zip"), Folder);
        return At("map/TOWNS.SHP");
    }
}
