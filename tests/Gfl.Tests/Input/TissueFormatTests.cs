using System.IO.Compression;

namespace Gfl.Tests;

/// <summary>What AnnData and 10x Genomics' instruments write.</summary>
public class TissueFormatTests : InputWorkspace
{
    private const string Values = "a=1,0,2; b=0,0,3; c=4,5,0; d=0,6,0";
    private const string Spots = "d,1,0,0,0,9\nz,0,0,0,5,5\na,1,0,0,0,0\nc,1,0,0,0,8\nb,1,0,0,0,1\n";
    private const string Cells = "cell_id,x_centroid,y_centroid,cell_area\nd,9,0,5\na,0,0,6\nc,8,0,7\nb,1,0,8\n";
    private const string Matrix =
        "%%MatrixMarket matrix array integer general\n3 4\n1\n0\n2\n0\n0\n3\n4\n5\n0\n0\n6\n0\n";

    [Theory]
    [InlineData("", "a-b, c-d")]
    [InlineData("--group-column none", "a-c, b-d")]
    [InlineData("--group-column none --coordinate-columns east,north", "a-d, b-c")]
    public void NeighboursStayOnTheSlidesThatTheFileLists(string flags, string edges) =>
        Assert.Equal($"{Values} | {edges}", Show(Load($"--id-column spot --neighbors 1 {flags} --attributes", Slides)));

    [Fact]
    public void RepeatedCellNamesGiveWayToRowNumbers()
    {
        var data = Load("--attributes", Slides);
        Assert.Equal(["0", "1", "2", "3"], data.Ids);
        Assert.Contains(data.Notices.Texts(), warning => warning.Contains("'obs_names' has repeats"));
    }

    [Fact]
    public void LzfAndBigEndianValuesAreExact() =>
        Assert.Equal(
            Enumerable.Repeat<double[]>([4, 5, 0], 100).SelectMany(row => row),
            Load("--layer wide --attributes", Slides).Attributes.Dense(2)
        );

    [Theory]
    [InlineData("tall", "obsm/tall has 1000000 rows, but obs has 4")]
    [InlineData("hollow", "4 by 10000000 values, claims more")]
    public void AShapeIsCheckedBeforeItIsRead(string layer, string cause) =>
        Gfl($"inspect --layer {layer} --attributes", Slides).Refused(cause);

    [Fact]
    public void SymbolsAreShownAndTheModelKeepsTheStableIds()
    {
        Assert.Contains("2 ('p', 'r')", Gfl("inspect --exclude q --attributes", Slides).Succeeded().Out);
        Gfl("fit --k 2 --out @out --attributes", Slides).Succeeded();
        Assert.Equal(["E1", "E2", "E3"], Json("out/summary.json")["columns_used"]!.AsArray().Select(name => $"{name}"));
        var markers = File.ReadAllLines(At("out/markers.csv")).Select(line => line.Split(','));
        Assert.Equal(
            ["attribute attribute_id", "p E1", "q E2", "r E3"],
            markers.Select(cells => $"{cells[2]} {cells[6]}").Distinct().Order()
        );
        Assert.Contains("q", Report()["markers"]!["names"]!.AsArray().GetValues<string>());
    }

    [Theory]
    [InlineData(
        "run",
        "tenx.h5>run/outs/filtered_feature_bc_matrix.h5 junk>run/outs/raw_feature_bc_matrix.h5 spots>run/outs/spatial/tissue_positions_list.csv"
    )]
    [InlineData("run", "tenx.h5>run/cell_feature_matrix.h5 cells>run/cells.csv.gz junk>run/cells.zarr.zip")]
    [InlineData("run", "market>run/filtered_feature_bc_matrix/ spots>run/spatial/tissue_positions_list.csv")]
    [InlineData("run/cell_feature_matrix", "market>run/cell_feature_matrix/ cells>run/cells.csv")]
    [InlineData("geo", "market>geo/GSM1_ spots>geo/GSM1_tissue_positions_list.csv.gz")]
    [InlineData("GSM2_matrix.mtx.gz", "market>GSM1_ market>GSM2_ junk>GSM1_cells.csv cells>GSM2_cells.csv")]
    [InlineData("G_filtered_gene_bc_matrices.h5.gz", "tenx-old.h5>G_filtered_gene_bc_matrices.h5.gz cells>G_cells.csv")]
    [InlineData("geo", "market>geo/G_filtered_feature_bc_matrix_ spots>geo/G_spatial_tissue_positions_list.csv")]
    [InlineData(
        "G_counts_1.mtx",
        "matrix>G_counts_1.mtx barcodes>G_barcodes_1.txt genes>G_genes_1.txt cells>G_cells.csv"
    )]
    public void ARunIsReadAsItComes(string path, string files)
    {
        Lay(files);
        var data = Load($"--attributes @{path} --neighbors 1");
        Assert.Equal($"{Values} | a-b, c-d", Show(data));
        Assert.Equal(["p", "q", "r"], data.ShownNames);
    }

    [Fact]
    public void SpotsOffTheTissueAreNamedAndCanBeLeftOut()
    {
        Lay("tenx.h5>raw_feature_bc_matrix.h5");
        Write("tissue_positions_list.csv", Spots.Replace("d,1", "d,0"));
        Assert.Contains("add --where in_tissue=1", Gfl("inspect --attributes @.").Succeeded().Error);
        Assert.Contains("3 ('a', 'b', 'c')", Gfl("inspect --attributes @. --where in_tissue=1").Succeeded().Out);
    }

    [Theory]
    [InlineData("", "1 1 2 2")]
    [InlineData("library_id,molecule_h5\nliver,a.h5\nlung,b.h5\n", "liver liver lung lung")]
    public void AggregatedCaptureAreasAreSamples(string list, string batches)
    {
        Lay("market>outs/filtered_feature_bc_matrix/");
        Write("outs/filtered_feature_bc_matrix/barcodes.tsv", "AAAC-1\nAAAG-1\nAAAC-2\nAAAG-2\n");
        Write(
            "outs/aggr_tissue_positions.csv",
            "AAAC-1,1,0,0,0,0\nAAAG-1,1,0,1,0,9\nAAAC-2,1,0,0,1,0\nAAAG-2,1,0,1,1,9\n"
        );
        Write(list == "" ? "unused" : "outs/aggregation.csv", list);
        Write("t.csv", "spot,v\nAAAC-1,1\nAAAG-1,2\nAAAC-2,3\nAAAG-2,4\n");

        Assert.All(["@outs", "@t.csv --coordinates @outs/aggr_tissue_positions.csv"], input =>
        {
            var data = Load($"--attributes {input}");
            Assert.EndsWith("| AAAC-1-AAAG-1, AAAC-2-AAAG-2", Show(data));
            Assert.Equal(batches.Split(' '), data.Attributes.Batches);
        });
    }

    [Theory]
    [InlineData("outs")]
    [InlineData("outs/segmented_outputs")]
    public void SegmentedCellsArePlacedByTheirOutlinesInPixels(string folder)
    {
        const string Outputs = "outs/segmented_outputs";
        Lay($"market>{Outputs}/filtered_feature_cell_matrix/");
        Write(
            $"{Outputs}/filtered_feature_cell_matrix/barcodes.tsv",
            string.Concat("1237".Select(id => $"cellid_00000000{id}-1\n"))
        );
        var cells = ((int Id, int X)[])[(7, 179), (1, -179), (2, -170), (3, 170), (5, 0)];
        var features = cells.Select(cell =>
            $$$"""{"properties":{"cell_id":{{{cell.Id}}}},"geometry":{"type":"Polygon","coordinates":[[[{{{cell.X}}},0],[{{{cell.X}}},1],[{{{cell.X + 1}}},0],[{{{cell.X}}},0]]]}}"""
        );
        Write($"{Outputs}/cell_segmentations.geojson", $$"""{"features":[{{string.Join(',', features)}}]}""");

        Assert.Equal([(0, 1), (2, 3)], Load($"--attributes @{folder} --neighbors 1").Graph.EdgeList());
        Assert.Equal(6, Load($"--attributes @{folder}").Graph.Edges);
    }

    [Fact]
    public void GenesAreKnownByIdAndStillMatchFilesThatHaveOnlySymbols()
    {
        Lay("market>run/ cells>run/cells.csv");
        Write("run/genes.tsv", "E1\tp\nE2\tq\nE3\tq\n");
        Write("t.csv", "node,p,q,q\na,1,0,2\nb,0,0,3\nc,4,5,0\nd,0,6,0\n");
        const string Symbols = "--attributes @t.csv --coordinates @run/cells.csv";

        Assert.Equal(["E3"], Load("--attributes @run --columns E3").Attributes.Names);
        Assert.Equal(["E2", "E3"], Load("--attributes @run --columns Q").Attributes.Names);
        Assert.Equal(["p", "q", "q"], Load($"--attributes @run {Symbols}").Attributes.Names);
        foreach (var (fitted, given) in new[] { ("--attributes @run", Symbols), (Symbols, "--attributes @run") })
        {
            Gfl($"fit {fitted} --k 2 --out @fit").Succeeded();
            Gfl($"predict {fitted} --model @fit/model.gfl --out @same").Succeeded();
            Gfl($"predict {given} --model @fit/model.gfl --out @other").Succeeded();
            Assert.Equal(File.ReadAllText(At("same/embedding.csv")), File.ReadAllText(At("other/embedding.csv")));
        }
    }

    [Theory]
    [InlineData("geo", "market>geo/GSM1_ market>geo/GSM2_", "several samples")]
    [InlineData("hd", "junk>hd/binned_outputs/square_008um/x", "square_008um")]
    [InlineData("store", "junk>store/zarr.json", "damaged")]
    [InlineData("cells.rds", "junk>cells.rds", "R objects, which is not supported")]
    [InlineData("other", "junk>other/notes.txt", "is a folder")]
    public void WhatIsNotReadIsNamed(string path, string files, string cause)
    {
        Lay(files);
        Gfl($"inspect --attributes @{path}").Refused(cause);
    }

    private static string Slides => Fixture("slides.h5ad");

    /// <summary>"content>path" for each file. A market is the three files of a matrix after a prefix.</summary>
    private void Lay(string files)
    {
        foreach (
            var (content, path) in files
                .Split(' ')
                .Select(file => file.Split('>'))
                .Select(parts => (parts[0], parts[1]))
        )
        {
            if (content == "market")
            {
                Lay($"matrix>{path}matrix.mtx.gz barcodes>{path}barcodes.tsv.gz genes>{path}genes.tsv");
                continue;
            }

            var text = content switch
            {
                "spots" => Spots,
                "cells" => Cells,
                "matrix" => Matrix,
                "barcodes" => "a\nb\nc\nd\n",
                "genes" => "E1\tp\nE2\tq\nE3\tr\n",
                _ => content,
            };
            Directory.CreateDirectory(Path.GetDirectoryName(At(path))!);
            using var file = File.Create(At(path));
            using Stream stream = path.EndsWith(".gz", StringComparison.Ordinal)
                ? new GZipStream(file, CompressionMode.Compress)
                : file;
            stream.Write(
                File.Exists(Fixture(content))
                    ? File.ReadAllBytes(Fixture(content))
                    : System.Text.Encoding.UTF8.GetBytes(text)
            );
        }
    }
}
