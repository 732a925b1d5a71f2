using Gfl.Admm.Transforms;

namespace Gfl.Tests;

/// <summary>Files as their authors saved them.</summary>
public class RealFileTests : InputWorkspace
{
    [SkippableTheory]
    [InlineData("r-export/CA_graph.csv", "r-export/CA_time_series.csv", "", 58, 144, 168, "Alameda County, CA")]
    [InlineData("r-export/word_graph.csv", "r-export/word_time_series.csv", "", 112, 425, 64, "agreeable")]
    [InlineData("r-export/edges.csv", "r-export/word_time_series.csv", "", 112, 425, 64, "agreeable")]
    [InlineData("r-export/edges.csv", "r-export/nodes.csv", "", 112, 425, 1, "0")]
    [InlineData(
        "r-export/CA_graph.csv",
        "r-export/Cal_county_temp_1895_2024_Wide.csv",
        "--transpose --by-position",
        58,
        144,
        1560,
        "FIPS_001"
    )]
    [InlineData("pysal/states48.gal", "pysal/usjoin.csv", "--exclude STATE_FIPS", 48, 107, 81, "Alabama")]
    [InlineData("pysal/columbus.gal", "pysal/columbus.json", "", 49, 118, 19, "1")]
    [InlineData("pysal/columbus.gal", "pysal/columbus.shp", "", 49, 118, 19, "1")]
    [InlineData(null, "pysal/columbus.shp", "--id-column POLYID", 49, 118, 19, "1")]
    [InlineData(null, "pysal/columbus.json", "--contiguity rook --id-column POLYID", 49, 100, 19, "1")]
    [InlineData("pysal/baltim_k4.gwt", "pysal/baltimore.geojson", "", 211, 512, 16, "1")]
    [InlineData("pysal/wmat.mtx", "pysal/columbus.json", "--id-column POLYID", 49, 116, 19, "1")]
    [InlineData(null, "omics/Slice_1_removed.h5ad", "", 1525, 5328, 79, "20022")]
    [InlineData(null, "omics/osmfish.h5ad", "", 4839, 17379, 33, "cell_778")]
    [InlineData(null, "graph-learning/cora.npz", "", 2708, 5278, 1433, "0")]
    [InlineData(
        "../data/california/counties.geojson",
        "../data/california/temperatures.csv",
        "",
        58,
        140,
        168,
        "Alameda County, CA"
    )]
    [InlineData(null, "../misreads/guessed-id-repeats/stl_hom.shp", "", 78, 203, 17, "17107")]
    [InlineData(
        "../misreads/gwt-header-kwt/juvenile.gwt",
        "../misreads/gwt-header-kwt/juvenile.shp",
        "",
        168,
        1401,
        2,
        "1"
    )]
    [InlineData(null, "../misreads/tenx-h5", "", 100, 352, 100, "AAACAAGTATCTCCCA-1")]
    public void IsUnderstood(
        string? graph,
        string attributes,
        string flags,
        int nodes,
        int edges,
        int columns,
        string firstId
    )
    {
        var data = Load(
            $"{flags} --attributes",
            [Shared($"formats/{attributes}"), .. graph is null ? [] : (string[])["--graph", Shared($"formats/{graph}")]]
        );
        Assert.Equal(
            (nodes, edges, columns, firstId),
            (data.Graph.Nodes, data.Graph.Edges, data.Attributes.Columns, data.Ids[0])
        );
    }

    [SkippableTheory]
    [InlineData("--attributes areas-geoarrow.parquet --contiguity rook")]
    [InlineData("--attributes areas-wkb.parquet --contiguity rook")]
    [InlineData("--attributes areas.gpkg --contiguity rook")]
    [InlineData("--attributes cells.h5ad")]
    [InlineData("--attributes cells-frame-coordinates.h5ad --graph edges.csv")]
    [InlineData("--attributes graph.graphml")]
    [InlineData("--attributes pandas.parquet --graph adjacency.npz")]
    [InlineData("--attributes polars.parquet --graph cells.h5ad")]
    public void TodaysPythonLibrariesAllGiveTheSameData(string flags)
    {
        string Read(string words) =>
            Show(
                Load(
                    "",
                    [
                        .. words
                            .Split(' ')
                            .Select(word => word.Contains('.') ? Shared($"formats/current-python/{word}") : word),
                    ]
                )
            );

        Assert.Equal(Read("--attributes attributes.csv --graph edges.csv"), Read(flags));
    }

    [SkippableFact]
    public void DuckDbsDeltaCodedColumnsAreRead()
    {
        var folder = Shared("misreads/parquet-encodings");
        var table = Load("--attributes", $"{folder}/duck_V2_snappy.parquet", "--graph", $"{folder}/e.csv").Attributes;
        Assert.Equal((9, 4_000_000_011), (table.Columns, table.Dense(11)[4]));
    }

    [SkippableFact]
    public void ANumberedGraphJoinsNamedRowsByPositionAndSaysSo() =>
        Assert.Contains(
            Load("--graph", Shared("formats/pysal/states48.gal"), "--attributes", Shared("formats/pysal/usjoin.csv"))
                .Notices.Texts(),
            warning => warning.Contains("by position", StringComparison.Ordinal)
        );

    [SkippableFact]
    public void VisiumPositionsCoverTheSpotsOnTheTissue()
    {
        var data = Load(
            "--attributes",
            Shared("data/dlpfc-151673/coordinates.csv"),
            "--coordinates",
            Shared("formats/omics/tissue_positions_list.txt")
        );
        Assert.Equal((3639, 0), (data.Graph.Nodes, data.Graph.Islands));
        Assert.Equal(data.Attributes.Dense(7).Order(), data.Coordinates!.Values[14..16].Order());
    }

    [SkippableFact]
    public void TheSeasonalTransformGivesThePapersAttributes()
    {
        AttributeTable Read(string name) =>
            Load(
                "--graph",
                Shared("data/california/edges.csv"),
                "--attributes",
                Shared($"data/california/{name}.csv")
            ).Attributes;
        AttributeTable raw = Read("temperatures"),
            published = Read("attributes");
        Assert.True(
            Comparison
                .Of(
                    "seasonal",
                    Enumerable.Range(0, 58).SelectMany(published.Dense),
                    Preprocessor.Learn(Transform.Seasonal(12), raw, Preset.Paper, []).ToDense(raw)
                )
                .Passed
        );
    }
}
