using System.Text.Json.Nodes;
using Gfl.Cli.Report;
using StbImageSharp;

namespace Gfl.Tests;

public class ReportDataTests : Workspace
{
    [Theory]
    [InlineData("2011-01 2011-02 2011-03", true)]
    [InlineData("X1929 X1930 X1931", true)]
    [InlineData("rate_2019 rate_2020 rate_2021", true)]
    [InlineData("1/22/20 1/23/20 1/24/20", true)]
    [InlineData("Jan Feb March", true)]
    [InlineData("t1 t2 t10", true)]
    [InlineData("rain_2003 rain_2004 air_2003", false)]
    [InlineData("gene1 gene2 gene3", false)]
    [InlineData("V1 V2 V3", false)]
    [InlineData("0 1 2", false)]
    [InlineData("Wnt1 Wnt2 Wnt3", false)]
    [InlineData("ENSG00000001990 ENSG00000001991 ENSG00000001992", false)]
    public void OnlyNamesOfTimesMakeASeries(string names, bool expected) =>
        Assert.Equal(expected, SeriesData.AreTimes(names.Split(' ')));

    [Fact]
    public void TheLargestImageThatThereIsRoomForIsTaken()
    {
        new SpaceRangerFolder(At("a")).WithImage("lowres", scale: 0.2).WithImage("hires", scale: 1);
        new SpaceRangerFolder(At("b")).WithImage("lowres", scale: 0.4).WithImage("hires", scale: 5);
        new SpaceRangerFolder(At("c")).WithImage("hires", scale: 5);
        _ = new SpaceRangerFolder(At("d"));

        Gfl("fit --attributes @a --attributes @b --attributes @c --attributes @d --k 2 --out @out").Succeeded();

        JsonNode[] maps = [.. Report()["maps"]!.AsArray()!];
        Assert.Equal([500, 200, 1250, null], maps.Select(WidthOfImage));
        Assert.Single(maps[..3].Select(map => map["image"]!["corners"]!.ToJsonString()).Distinct());
    }

    [Theory]
    [InlineData("--attributes @a --coordinate-columns array_col,array_row")]
    [InlineData("--attributes @a --attributes @b --subset @ids.csv")]
    public void NoImageIsDrawnBeneathOtherCoordinatesOrAnotherSample(string input)
    {
        new SpaceRangerFolder(At("a")).WithImage("lowres", scale: 0.2);
        var other = new SpaceRangerFolder(At("b"));
        foreach (
            string file in (string[])
                [other.Spatial("tissue_positions_list.csv"), At("b/filtered_feature_bc_matrix/barcodes.tsv")]
        )
        {
            File.WriteAllText(file, File.ReadAllText(file).Replace('s', 'b'));
        }

        File.Copy(At("b/filtered_feature_bc_matrix/barcodes.tsv"), At("ids.csv"));
        Gfl($"fit {input} --k 2 --out @out").Succeeded();
        Assert.Null(Assert.Single(Report()["maps"]!.AsArray())!["image"]);
    }

    [Fact]
    public void EachSlideOfAnAggregationHasItsOwnImage()
    {
        var folder = new SpaceRangerFolder(At("outs")).WithImage("lowres", scale: 0.2);
        string[] spots = File.ReadAllLines(folder.Spatial("tissue_positions_list.csv"));
        string[] barcodes = [.. spots.Select((_, spot) => $"ACGT{spot:D2}-{1 + (spot % 2)}")];
        File.WriteAllLines(At("outs/filtered_feature_bc_matrix/barcodes.tsv"), barcodes);
        File.WriteAllLines(
            At("outs/aggr_tissue_positions_list.csv"),
            barcodes.Zip(spots, (barcode, line) => barcode + line[line.IndexOf(',')..])
        );
        File.Delete(folder.Spatial("tissue_positions_list.csv"));
        Write("outs/aggregation.csv", "library_id\nleft\nright\n");
        Directory.Move(folder.Spatial(""), At("images"));
        Directory.CreateDirectory(folder.Spatial(""));
        Directory.Move(At("images"), folder.Spatial("right"));

        Gfl("fit --attributes @outs --k 2 --out @out").Succeeded();

        Assert.Equal([null, 100], Report()["maps"]!.AsArray().Select(map => WidthOfImage(map!)));
    }

    [Theory]
    [InlineData("tissue_lowres_image.png", "no image")]
    [InlineData("scalefactors_json.json", "{")]
    [InlineData("scalefactors_json.json", "{\"tissue_lowres_scalef\": 0}")]
    public void AnImageThatCannotBeReadCostsOnlyANote(string file, string text)
    {
        var folder = new SpaceRangerFolder(At("outs")).WithImage("lowres", scale: 0.2);
        File.WriteAllText(folder.Spatial(file), text);

        Assert.Contains("[no-image]", Gfl("fit --attributes @outs --k 2 --out @out").Succeeded().Error);
        Assert.Null(Report()["maps"]![0]!["image"]);
        Assert.DoesNotContain(
            "[no-image]",
            Gfl("fit --attributes @outs --k 2 --no-report --out @out").Succeeded().Error
        );
    }

    [Theory]
    [InlineData("--transform counts", true)]
    [InlineData("--transform counts --degrees yes", false)]
    [InlineData("--transform zscore", false)]
    public void CountsAtPlainPointsAreDrawnAsTissue(string flags, bool expected)
    {
        Write("t.csv", "node,x,y,p,q\na,0,0,1,9\nb,0,1,2,8\nc,5,0,9,1\nd,5,1,8,3\n");
        Gfl($"fit --attributes @t.csv --coordinate-columns x,y --k 2 {flags} --out @out").Succeeded();
        Assert.Equal(expected, (bool)Report()["maps"]![0]!["yRunsDown"]!);
    }

    [Fact]
    public void AMarkersShadesAreOfScaledCountsAndMarkWhatIsMissing()
    {
        Write("t.csv", "node,x,y,p,q\na,0,0,1,9\nb,0,1,10,90\nc,5,0,9,1\nd,5,1,90,10\ne,5,2,,10\n");
        Gfl("fit --attributes @t.csv --coordinate-columns x,y --k 2 --transform counts --out @out").Succeeded();

        JsonNode markers = Report()["markers"]!;
        JsonNode ofP = markers["values"]![markers["names"]!.AsArray().GetValues<string>().ToList().IndexOf("p")]!;
        Assert.Equal(("aapp.", 1, 9), ((string)ofP["shades"]!, (double)ofP["min"]!, (double)ofP["max"]!));
    }

    private static int? WidthOfImage(JsonNode map) =>
        map["image"] is JsonNode image
            ? ImageResult.FromMemory(Convert.FromBase64String((string)image["jpeg"]!)).Width
            : null;
}
