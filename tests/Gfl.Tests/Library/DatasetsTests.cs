using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using Gfl.Cli.Messages;
using Gfl.IO;

namespace Gfl.Tests;

/// <summary>The readers as a .NET host meets them.</summary>
public class DatasetsTests : InputWorkspace
{
    private const string Table = "node,a,b\nx,1.5,2\ny,3,4.25\nz,5,7\n";

    [Fact]
    public void TheExampleReadsAnH5adFileAndFitsIt()
    {
        string printed = Shell.Run(Folder, Shell.Built("Tissue", "Tissue"), Fixture("slides.h5ad")).Succeeded().Out;
        Gfl("fit --no-report --out @out --attributes", Fixture("slides.h5ad")).Succeeded();
        string[] first = File.ReadLines(At("out/clusters.csv")).ElementAt(1).Split(',');

        Assert.Contains(
            $"{Json("out/summary.json")["k"]} clusters. Cell {first[0]} is in cluster {first[1]}.",
            printed
        );
        Assert.Contains(
            File.ReadAllText(Path.Combine(Repository, "examples", "Tissue", "Program.cs")),
            File.ReadAllText(Path.Combine(Repository, "docs", "library.md"))
        );
    }

    [Fact]
    public void ADatasetShowsWhatWasGuessedAndWhichOptionOverridesIt()
    {
        SampleFiles files = new(Write("t.csv", Table), Coordinates: Write("xy.csv", "node,x,y\nz,0,9\ny,0,1\nx,0,0\n"));
        Dataset data = Datasets.Load([files], new() { Neighbors = 1, Exclude = ["b"] });

        Assert.Equal("x=1.5; y=3; z=5 | x-y, y-z", Show(data));
        Assert.Equal([0, 9], data.CoordinatesOf(2));
        Assert.Contains(data.Decisions, decision => decision is { Subject: "header", Option: "LoadOptions.Header" });
        Assert.Contains(
            "LoadOptions.IdColumn names 'id'",
            Assert.Throws<InputException>(() => Datasets.Load([files], new() { IdColumn = "id" })).Message
        );
    }

    [Fact]
    public void TheHostsLanguageChangesNoNumberAndIsLeftAsItWas()
    {
        const string Point =
            """{"type":"Feature","properties":{"a":-1.125},"geometry":{"type":"Point","coordinates":[0,0]}}""";
        string map = Write("m.geojson", $$"""{"type":"FeatureCollection","features":[{{Point}},{{Point}}]}""");
        var foreign = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        foreign.NumberFormat.NumberDecimalSeparator = ",";
        foreign.NumberFormat.NegativeSign = "\u2212";
        CultureInfo.CurrentCulture = foreign;

        Assert.Equal([-1.125], Datasets.Load([new(map)]).Attributes.Dense(0));
        Assert.Same(foreign, CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
    }

    [Fact]
    public void AGzipFileThatIsCutShortAnywhereIsRefused()
    {
        static byte[] Packed(string text)
        {
            using var bytes = new MemoryStream();
            using (var writer = new StreamWriter(new GZipStream(bytes, CompressionLevel.Optimal)))
            {
                writer.Write(text);
            }

            return bytes.ToArray();
        }

        Dataset Read(byte[] bytes)
        {
            File.WriteAllBytes(At("t.csv.gz"), bytes);
            return Datasets.Load([new(At("t.csv.gz"))], new() { GraphIsOptional = true });
        }

        byte[] whole = Packed(Table);
        Assert.Equal(3, Read(whole).Ids.Count);
        Assert.Equal(4, Read([.. whole, .. Packed("w,8,9\n")]).Ids.Count);

        // The last byte, of the length, is 0 and stands for no data.
        Assert.All(Enumerable.Range(2, whole.Length - 3), length =>
            Assert.Throws<InputException>(() => Read(whole[..length]))
        );
    }

    [Fact]
    public void EveryOptionThatAMessageNamesExistsAndHasAFlag()
    {
        string help = Gfl("fit --help").Out;
        string sources = string.Concat(
            Directory
                .GetFiles(Path.Combine(Repository, "src", "Gfl.IO"), "*.cs", SearchOption.AllDirectories)
                .Concat(
                    Directory.GetFiles(Path.Combine(Repository, "src", "Gfl.Admm"), "*.cs", SearchOption.AllDirectories)
                )
                .Select(File.ReadAllText)
        );
        var mentions = Regex.Matches(sources, @"\b(LoadOptions|SampleFiles)\.([A-Z]\w+)");

        Assert.NotEmpty(mentions);
        Assert.DoesNotMatch("[ \"(]--[a-z]{2}", sources.Replace("--depth", ""));
        Assert.All(mentions, mention =>
        {
            Assert.NotNull(
                typeof(Datasets).Assembly.GetType($"Gfl.IO.{mention.Groups[1]}")!.GetProperty(mention.Groups[2].Value)
            );
            Assert.Contains($"{FlagSpelling.Of(mention.Value)} ", help);
        });
    }

    [Theory]
    [InlineData(
        "add LoadOptions.GraphHeader = true; or LoadOptions.Degrees = false.",
        "add --graph-header yes; or --degrees no."
    )]
    [InlineData("LoadOptions.Weighted = true, LoadOptions.Weighted = false", "--weighted, --unweighted")]
    [InlineData("Add LoadOptions.DecimalMark = DecimalMark.Comma.", "Add --decimal comma.")]
    [InlineData("add LoadOptions.GroupColumn = \"the slide\".", "add --group-column the slide.")]
    [InlineData("add LoadOptions.Where = (\"in_tissue\", [\"1\"]).", "add --where in_tissue=1.")]
    [InlineData("say so (LoadOptions.Missing = [-99.9]).", "say so (--missing=-99.9).")]
    [InlineData("'LoadOptions.Layer' of a/LoadOptions.Layer", "'LoadOptions.Layer' of a/LoadOptions.Layer")]
    public void TheProgramSpellsOptionsAsFlags(string message, string spelled) =>
        Assert.Equal(spelled, FlagSpelling.Of(message));
}
