using System.Text.Json.Nodes;
using Gfl.IO.Files;

namespace Gfl.Tests;

/// <summary>Stores that anndata and spatialdata wrote, and the same after damage.</summary>
public class ZarrTests : InputWorkspace
{
    private const string Paired = "a=1,0,2; b=0,0,3; c=4,5,0; d=0,6,0 | a-b, c-d";

    public ZarrTests()
    {
        Unpack("stores.zip");
        Unpack("spatialdata.zip");
    }

    [Theory]
    [InlineData("v2.zarr")]
    [InlineData("v3.zarr")]
    [InlineData("cells.h5ad")]
    [InlineData("userblock.h5ad")]
    public void EveryLayerIsReadFromEveryStore(string store) =>
        Assert.All(["X", "dense", "by_gene"], layer =>
            Assert.Equal(Paired, Show(Load($"--attributes @{store} --layer {layer} --neighbors 1")))
        );

    [Theory]
    [InlineData("v2.zarr", "blosc bits fortran lz4 strings")]
    [InlineData("v3.zarr", "sharded leading bits fortran filled")]
    public void EveryEncodingGivesTheSameValues(string store, string layers) => Assert.All(layers.Split(' '), layer =>
        {
            AttributeTable table = Load($"--attributes @{store} --layer {layer}").Attributes;
            Assert.Equal(
                Enumerable.Range(0, 16_000).Select(entry => entry % 4000 < 3000 ? entry % 7 : 0.0),
                Enumerable.Range(0, 4).SelectMany(row => table.Dense(row))
            );
        });

    [Fact]
    public void AnAbsentChunkHoldsTheFillValue()
    {
        File.Delete(At("v3.zarr/obsm/filled/c/0/0"));
        double[] row = Load("--attributes @v3.zarr --layer filled").Attributes.Dense(0);
        Assert.Equal([3, 3, 1000 % 7], [row[0], row[999], row[1000]]);
    }

    [Theory]
    [InlineData("v2.zarr --layer bz2", "the codec 'bz2', which is not supported. Write it again")]
    [InlineData("latest.h5ad", "newer form of HDF5 than our library reads")]
    [InlineData("tables.zarr", "several tables")]
    [InlineData("tables.zarr/tables/of_image", "not all shapes or points")]
    public void WhatIsValidButNotReadIsNotCalledDamaged(string input, string cause) =>
        Gfl($"inspect --attributes @{input}").Refused(cause);

    [Fact]
    public void RegionsAreSamplesAndTheirShapesArePlacesInTheGlobalSystem()
    {
        var data = Load("--attributes @shapes.zarr --neighbors 1");

        Assert.EndsWith("| s5-s8, s7-s9, c0-c1, c2-c3", Show(data));
        Assert.Equal([.. Enumerable.Repeat("spots", 4), .. Enumerable.Repeat("cells", 4)], data.Attributes.Batches);
        Assert.Equal([3, 24], data.CoordinatesOf(0).ToArray());
        Assert.Equal([2.5, 0.5], data.CoordinatesOf(5).ToArray());
    }

    [Fact]
    public void CellsThatDoNotTouchAreStillNeighboursAndSamplesCanBePooled()
    {
        var data = Load("--attributes @shapes.zarr --pool");
        Assert.Equal((12, 2, 0), (data.Graph.Edges, data.Graph.Components, data.Attributes.Batches.Count));
    }

    [Theory]
    [InlineData("of_points", "| n0-n2, n1-n3")]
    [InlineData("placed", "| i1-i2, i3-i4")]
    public void ATableIsPlacedByItsPointsOrElseByItsOwnCoordinates(string table, string edges) =>
        Assert.EndsWith(edges, Show(Load($"--attributes @tables.zarr/tables/{table} --neighbors 1")));

    [Theory]
    [InlineData("v2.zarr/obsm/blosc/.zarray", "shape", "[4, 90000000]", "claims more")]
    [InlineData("v2.zarr/obsm/blosc/.zarray", "chunks", "[1, 1000000000]", "claims more")]
    [InlineData("v2.zarr/obsm/blosc/.zarray", "chunks", "[1, 10]", "unpacks to more")]
    [InlineData("v2.zarr/obsm/blosc/.zarray", "chunks", "[0, 0]", "its chunks do not fit")]
    [InlineData("v2.zarr/obsm/blosc/.zarray", "dtype", "\"<i8\"", "wrong size")]
    [InlineData("v2.zarr/obs/.zattrs", "_index", "\"../var/_index\"", "no array obs/../var/_index")]
    public void FalseClaimsAreRefused(string file, string key, string value, string cause)
    {
        JsonNode metadata = Json(file);
        metadata[key] = JsonNode.Parse(value);
        Write(file, metadata.ToJsonString());
        Gfl("inspect --attributes @v2.zarr --layer blosc").Refused(cause);
    }

    [Fact]
    public void DeepMetadataAndCompressedFloodsAreRefused()
    {
        Write("v2.zarr/obs/.zattrs", new string('[', 100_000));
        Gfl("inspect --attributes @v2.zarr").Refused("depth of 64");

        JsonNode strings = Json("v3.zarr/var/_index/values/zarr.json");
        strings["codecs"] = JsonNode.Parse("""[{"name": "vlen-utf8"}, {"name": "zstd"}]""");
        Write("v3.zarr/var/_index/values/zarr.json", strings.ToJsonString());
        using var compressor = new ZstdSharp.Compressor();
        byte[] frame = compressor.Wrap(new byte[1 << 24]).ToArray();
        File.WriteAllBytes(
            At("v3.zarr/var/_index/values/c/0"),
            [.. Enumerable.Repeat(frame, 16).SelectMany(bytes => bytes)]
        );
        Directory.Delete(At("v3.zarr/obsm"), recursive: true);
        Gfl("inspect --attributes @v3.zarr").Refused("unpacks to more");
    }

    [Theory]
    [InlineData("v2.zarr", "X/data/0")]
    [InlineData("v2.zarr", "obs/_index/values/0")]
    [InlineData("v3.zarr", "X/data/c/0")]
    [InlineData("v3.zarr", "obs/_index/values/c/0")]
    public void AChunkThatIsCutAnywhereIsRefused(string store, string chunk)
    {
        byte[] whole = File.ReadAllBytes(At($"{store}/{chunk}"));
        for (int length = 0; length < whole.Length; length++)
        {
            File.WriteAllBytes(At($"{store}/{chunk}"), whole[..length]);
            Gfl($"inspect --attributes @{store}").Refused("damaged");
        }
    }

    [Fact]
    public void ABatchWatchesZarrsHiddenFilesAndATablesShapesAndSurvivesALoopOfLinks()
    {
        Write("v2.zarr/.DS_Store", "");
        Directory.CreateSymbolicLink(At("v2.zarr/uns/up"), At("v2.zarr"));
        string[] names = [.. InputPaths.FilesAt(At("v2.zarr")).Select(file => file.Name)];

        Assert.Contains(".zarray", names);
        Assert.DoesNotContain(".DS_Store", names);
        Assert.Contains(InputPaths.FilesAt(At("shapes.zarr/tables/table")), file => file.Name == "shapes.parquet");
    }
}
