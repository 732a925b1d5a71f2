using System.IO.Compression;
using Gfl.IO;
using Gfl.IO.Files;
using Gfl.IO.Join;
using Gfl.IO.Spatial;
using PureHDF;
using PureHDF.Filters;

namespace Gfl.Tests;

/// <summary>Input that is large enough to be read in blocks, and searched on several threads.</summary>
public class LargeInputTests : Workspace
{
    private const int Cells = 3000;
    private const int Genes = 301;

    [Theory]
    [InlineData("dense", 0)]
    [InlineData("dense", 700)]
    [InlineData("csr_matrix", 0)]
    [InlineData("csr_matrix", 100_003)]
    [InlineData("csc_matrix", 100_003)]
    public void AMatrixOfManyBlocksIsReadWhole(string layout, uint chunk)
    {
        var file = new H5File
        {
            ["obs"] = new H5Group { ["_index"] = Names("cell", Cells) },
            ["var"] = new H5Group { ["_index"] = Names("gene", Genes) },
            ["obsm"] = new H5Group
            {
                ["spatial"] = new H5Dataset(Enumerable.Range(0, 2 * Cells).ToArray(), fileDims: [Cells, 2]),
            },
            ["X"] = layout == "dense" ? Dense(chunk) : Compressed(layout, chunk),
        };
        file.Write(At("cells.h5ad"), new H5WriteOptions(Filters: chunk > 0 ? [DeflateFilter.Id] : null));

        AttributeTable table = Datasets.Load([new SampleFiles(At("cells.h5ad"))]).Attributes;

        Assert.Equal(Cells, table.Rows);
        Assert.All(Enumerable.Range(0, Cells), cell =>
            Assert.Equal(Enumerable.Range(0, Genes).Select(gene => (double)CountOf(cell, gene)), table.Dense(cell))
        );
    }

    [Theory]
    [InlineData(1, "cells.h5ad")]
    [InlineData(2, "cells.h5ad")]
    [InlineData(2, "cells.h5ad.gz")]
    public void IdsAreTheSameWhetherOrNotAnotherThreadReadsThem(int threads, string name)
    {
        var file = new H5File
        {
            ["obs"] = new H5Group { ["_index"] = Names("cell", Cells) },
            ["var"] = new H5Group { ["_index"] = Names("gene", Genes) },
            ["X"] = Dense(chunk: 0),
        };
        file.Write(At("cells.h5ad"));
        using (var packed = new GZipStream(File.Create(At("cells.h5ad.gz")), CompressionLevel.Fastest))
        {
            packed.Write(File.ReadAllBytes(At("cells.h5ad")));
        }

        var options = new LoadOptions { GraphIsOptional = true };
        var request = new InputRequest(new SampleFiles(At(name)), options) { Threads = threads };

        Assert.Equal(Names("cell", Cells), DatasetLoader.Load(request, CancellationToken.None).Ids);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(int.MaxValue)]
    public void NeighboursAreTheNearestAndTheSameOnAnyNumberOfThreads(int distinctValues)
    {
        const int Points = 70_000;
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, 2 * Points).Select(_ => (double)random.Next(distinctValues))];
        Graph Build(int threads) =>
            SpatialGraph
                .Build(
                    new NodeCoordinates("points", values, Dimensions: 2),
                    neighbours: 3,
                    contiguity: null,
                    new ParallelOptions { MaxDegreeOfParallelism = threads }
                )
                .Graph;
        double Distance(int a, int b) =>
            double.Hypot(values[2 * a] - values[2 * b], values[(2 * a) + 1] - values[(2 * b) + 1]);

        Graph graph = Build(threads: 3);

        Assert.Equal(Build(threads: 1).EdgeList(), graph.EdgeList());
        for (int point = 0; point < Points; point += 997)
        {
            double[] Nearest(IEnumerable<int> others) =>
                [.. others.Where(other => other != point).Select(other => Distance(point, other)).Order().Take(3)];
            Assert.Equal(Nearest(Enumerable.Range(0, Points)), Nearest(graph.Neighbours(point).ToArray()));
        }
    }

    private static float CountOf(int cell, int gene) =>
        (cell + (gene * gene)) % 5 < 2 ? 0 : 1 + ((cell * 7) + gene) % 997;

    private static string[] Names(string kind, int count) =>
        [.. Enumerable.Range(0, count).Select(number => $"{kind}{number}")];

    private static H5Dataset Dense(uint chunk)
    {
        float[] values = [.. Enumerable.Range(0, Cells * Genes).Select(entry => CountOf(entry / Genes, entry % Genes))];
        return new H5Dataset(values, chunks: chunk > 0 ? [chunk, 100] : null, fileDims: [Cells, Genes]);
    }

    private static H5Group Compressed(string layout, uint chunk)
    {
        bool byRow = layout == "csr_matrix";
        List<int> offsets = [0];
        List<int> indices = [];
        List<float> values = [];
        for (int slice = 0; slice < (byRow ? Cells : Genes); slice++)
        {
            float At(int index) => byRow ? CountOf(slice, index) : CountOf(index, slice);
            int[] stored = [.. Enumerable.Range(0, byRow ? Genes : Cells).Where(index => At(index) != 0)];
            indices.AddRange(stored);
            values.AddRange(stored.Select(At));
            offsets.Add(indices.Count);
        }

        uint[]? chunks = chunk > 0 ? [chunk] : null;
        return new H5Group
        {
            ["indptr"] = offsets.ToArray(),
            ["indices"] = new H5Dataset(indices.ToArray(), chunks),
            ["data"] = new H5Dataset(values.ToArray(), chunks),
            Attributes = { ["encoding-type"] = layout, ["shape"] = new long[] { Cells, Genes } },
        };
    }
}
