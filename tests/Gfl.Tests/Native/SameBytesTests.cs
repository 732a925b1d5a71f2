using System.Text;
using System.Text.RegularExpressions;
using PureHDF;

namespace Gfl.Tests;

/// <summary>The native program says and writes what the managed one does.</summary>
[Collection("Packaging")]
public class SameBytesTests : InputWorkspace
{
    private const string Grid = "--graph @in/edges.csv --attributes @in/attributes.csv";
    private const string Paper = "--preset paper --lambda 0.5,1 --samples 20 --iterations 5 --adam-steps 2";

    /// <summary>Times, and the width of vectors, which the runtime holds back on some processors.</summary>
    private const string Incidental = @"seconds"": ?[^,\n]+| in [\d.]+ s\b|\d+-bit|, about \d+ s left";

    public SameBytesTests()
    {
        Gfl("simulate grid --nodes 144 --features 20 --out @in").Succeeded();
        Write("t.csv", FormatTests.Table);
        Write("e.csv", FormatTests.Edges);
        Write("g.gal", FormatTests.Gal);
        Write("g.gwt", FormatTests.Gwt);
        Write("g.gml", FormatTests.Gml);
        Write("g.graphml", FormatTests.GraphMl);
        Write("g.geojson", FormatTests.GeoJson);
        Write("long.csv", "id,t,v\na,1,1\nb,1,2\nc,1,4\nd,1,8\na,2,3\nb,2,5\n");
        Unpack("stores.zip");
        Unpack("spatialdata.zip");
        Directory.CreateSymbolicLink(At("fixed"), Fixture(""));
    }

    [SkippableTheory]
    [InlineData("--attributes @t.csv --graph @g.gal")]
    [InlineData("--attributes @t.csv --graph @g.gwt")]
    [InlineData("--attributes @g.gml")]
    [InlineData("--attributes @g.graphml")]
    [InlineData("--attributes @g.geojson")]
    [InlineData("--attributes @fixed/squares.gpkg")]
    [InlineData("--attributes @fixed/squares.zip")]
    [InlineData("--attributes @fixed/far.xlsx --graph @fixed/far.xlsx --graph-key links")]
    [InlineData("--attributes @fixed/array.mtx --graph @fixed/symmetric.mtx")]
    [InlineData("--attributes @fixed/columns.npy --graph @fixed/edges.npy")]
    [InlineData("--attributes @fixed/csc.npz --graph @fixed/graph.npz")]
    [InlineData("--attributes @fixed/tenx.h5 --graph @e.csv")]
    [InlineData("--attributes @fixed/cells.h5ad")]
    [InlineData("--attributes @fixed/cells.h5ad --layer by_gene")]
    [InlineData("--attributes @fixed/slides.h5ad --pool --neighbors 1")]
    [InlineData("--attributes @fixed/slides.h5ad --pool --neighbors 1 --layer wide")]
    [InlineData("--attributes @fixed/duckdb.parquet --coordinate-columns tiny,small --columns count,real")]
    [InlineData("--attributes @cells.h5ad --categorical 样本 --where kept=True --layer dense")]
    [InlineData("--attributes @v2.zarr --layer blosc --categorical slide")]
    [InlineData("--attributes @v3.zarr --layer sharded")]
    [InlineData("--attributes @shapes.zarr --pool")]
    [InlineData("--attributes @tables.zarr/tables/of_points")]
    [InlineData("--attributes @typed.gpkg --layer facts")]
    [InlineData("--attributes @long.csv --long t,v --graph @e.csv")]
    public void OnEveryFormat(string input) => AssertSame($"fit --k 2 --out @out {input}");

    [SkippableFact]
    public void WithASlidesImage()
    {
        new SpaceRangerFolder(At("outs")).WithImage("hires", scale: 1);
        AssertSame("fit --k 2 --out @out --attributes @outs");
        Assert.NotNull(Report()["maps"]![0]!["image"]);
    }

    [SkippableFact]
    public void OnEveryTypeOfNumberInHdf5()
    {
        static T[] Column<T>()
            where T : System.Numerics.INumber<T> => [T.One, T.CreateChecked(100), T.Zero, T.One];
        Array[] columns =
        [
            Column<double>(),
            Column<float>(),
            Column<Half>(),
            Column<long>(),
            Column<ulong>(),
            Column<int>(),
            Column<uint>(),
            Column<short>(),
            Column<ushort>(),
            Column<sbyte>(),
            Column<byte>(),
        ];
        string[] names = Array.ConvertAll(columns, column => column.GetValue(0)!.GetType().Name);
        var frame = new H5Group { Attributes = { ["column-order"] = names } };
        foreach ((string name, Array column) in names.Zip(columns))
        {
            frame[name] = column;
        }

        var cells = new H5Group { ["_index"] = "a b c d".Split(' ') };
        new H5File
        {
            ["obs"] = cells,
            ["obsm"] = new H5Group { ["types"] = frame },
        }.Write(At("types.h5ad"));

        AssertSame("fit --k 2 --out @out --attributes @types.h5ad --layer types --graph @e.csv --transform none");
        Assert.Equal(names.Length, (int)Json("out/summary.json")["attributes"]!);
    }

    [SkippableTheory]
    [InlineData("formats/omics/osmfish.h5ad")]
    [InlineData("formats/current-python/cells.h5ad")]
    [InlineData("formats/current-python/areas-geoarrow.parquet")]
    [InlineData("formats/current-python/areas-wkb.parquet")]
    [InlineData("formats/graph-learning/cora.npz")]
    public void OnRealFiles(string name) => AssertSame("fit --out @out --attributes", Shared(name));

    [SkippableTheory]
    [InlineData("")]
    [InlineData("--decoder relu --k 3,5 --npz")]
    [InlineData("--contiguous --min-size 9 --transform rank")]
    [InlineData(Paper)]
    [InlineData($"{Paper} --activation tanh --hidden 64,64 --latent-dim 9")]
    public void UnderBothPresetsAndFromTheirModels(string settings)
    {
        AssertSame($"fit {Grid} {settings} --out @out");
        File.Move(At("out/model.gfl"), At("model.gfl"));
        AssertSame("cluster --model @model.gfl --k 6 --out @out");
        AssertSame($"predict --model @model.gfl {Grid} --out @out");
    }

    [SkippableTheory]
    [InlineData("--version")]
    [InlineData("fit --help")]
    [InlineData("simulate grid --nodes 36 --out @out")]
    [InlineData($"inspect {Grid}")]
    [InlineData("evaluate --truth @in/labels.csv --clusters @in/labels.csv")]
    public void InTheOtherCommands(string commandLine) => AssertSame(commandLine);

    [SkippableTheory]
    [InlineData("fit --attributes @données.csv --out @out")]
    [InlineData($"fit {Grid} --out @out --preset papers")]
    [InlineData("fit --unknown")]
    [InlineData("fit --attributes @fixed/slides.h5ad --layer tall --out @out")]
    public void InErrors(string commandLine)
    {
        Outcome native = Shell.Run(Folder, NativeBuilds.Gfl, Arguments(commandLine, []));
        native.Refused();
        Assert.Equal(Managed(Arguments(commandLine, [])), native);
    }

    private Outcome Managed(string[] arguments) => Shell.Run(Folder, $"{NativeBuilds.Gfl}-managed", arguments);

    private void AssertSame(string commandLine, params string[] more)
    {
        string[] arguments = Arguments(commandLine, more);
        var managed = Results(() => Managed(arguments));

        var native = Results(() =>
            Shell.Run(Folder, "env", [NativeBuilds.NoManagedRuntime, NativeBuilds.Gfl, .. arguments])
        );
        Assert.Equal(managed, native);
    }

    private Dictionary<string, string> Results(Func<Outcome> run)
    {
        DirectoryInfo output = Directory.CreateDirectory(At("out"));
        Array.ForEach(output.GetFiles(), file => file.Delete());
        Outcome outcome = run().Succeeded();
        var results = output
            .GetFiles()
            .ToDictionary(file => file.Name, file => File.ReadAllText(file.FullName, Encoding.Latin1));
        if (results.TryGetValue("summary.json", out string? summary))
        {
            results["summary.json"] = Regex.Replace(summary, Incidental, "");
        }

        results["said"] = Regex.Replace(outcome.Out + outcome.Error, Incidental, "");
        return results;
    }
}
