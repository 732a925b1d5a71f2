using System.IO.Compression;

namespace Gfl.Tests;

public class BatchTests : Workspace
{
    private const string Header = "name,graph,attributes,k,contiguous,seed\n";
    private const string Good = "one,a/edges.csv,a/attributes.csv,3,true,\ntwo,a/edges.csv,a/attributes.csv,,,5\n";

    public BatchTests() => Gfl("simulate grid --nodes 64 --features 20 --out @a").Succeeded();

    [Fact]
    public void EachRowEqualsItsFitAloneAndABadRowStopsNoOther()
    {
        Write(
            "m.csv",
            Header
                + "lost,a/edges.csv,nowhere.csv,,,\n"
                + Good
                + "../up,a/edges.csv,a/attributes.csv,,,\none,a/edges.csv,a/attributes.csv,,,\n=odd,a/edges.csv,a/attributes.csv,many,,\n"
        );
        var outcome = Gfl("batch @m.csv --out @out --threads 2");
        Assert.Equal(1, outcome.Code);
        Assert.Matches("(?s)lost: .*no such file.*folder.*already taken.*--k takes", outcome.Error);
        Assert.Equal(
            ["name,status", "lost,failed", "one,done", "two,done", "../up,failed", "one,failed", "'=odd,failed"],
            File.ReadLines(At("out/batch.csv")).Select(line => string.Join(',', line.Split(',')[..2]))
        );
        Assert.False(Path.Exists(At("up")));
        foreach (var (name, flags) in new[] { ("one", "--k 3 --contiguous"), ("two", "--seed 5") })
        {
            Gfl($"fit --graph @a/edges.csv --attributes @a/attributes.csv {flags} --out @alone").Succeeded();
            Assert.All(["clusters.csv", "embedding.csv", "model.gfl"], file =>
                Assert.Equal(File.ReadAllBytes(At($"alone/{file}")), File.ReadAllBytes(At($"out/{name}/{file}")))
            );
        }
    }

    [Fact]
    public void ARerunSkipsOnlyWhatIsFinishedAndUnchanged()
    {
        string Run(string rows) => Gfl("batch --out @out --no-report", Write("m.csv", Header + rows)).Succeeded().Out;
        Assert.StartsWith("2 done (0 of", Run(Good));
        Assert.StartsWith("2 done (2 of", Run(Good));
        Assert.StartsWith("2 done (1 of", Run(Good.Replace(",5", ",6")));
        Gfl("simulate grid --nodes 49 --features 20 --out @a").Succeeded();
        Assert.StartsWith("2 done (0 of", Run(Good.Replace(",5", ",6")));
        Assert.False(File.Exists(At("out/one/report.html")));
    }

    [Fact]
    public void WholeNumbersMayEndInPointZero()
    {
        Gfl(
                "batch --out @out --no-report",
                Write("m.csv", "name,graph,attributes,k,seed\nx,a/edges.csv,a/attributes.csv,3.0,5.0\n")
            )
            .Succeeded();
        Assert.Equal(3, (int)Json("out/x/summary.json")["k"]!);
    }

    [Fact]
    public void AnUnknownColumnIsRefused() =>
        Gfl("batch --out @out", Write("m.csv", "name,attributes,colour\nx,y,z\n")).Refused("'colour'");

    [SkippableFact]
    public void ARerunSeesAChangeBehindALink()
    {
        Skip.If(OperatingSystem.IsWindows(), "links need privileges");
        File.CreateSymbolicLink(At("link.csv"), At("a/attributes.csv"));
        AssertRerunAfter("name,graph,attributes\nx,a/edges.csv,link.csv\n", "out", changed: "a/attributes.csv");
    }

    [Theory]
    [InlineData("run", "out", "run/spatial/tissue_positions.csv")]
    [InlineData("run", "run/out", "run/barcodes.tsv")]
    [InlineData("run", "run", "run/spatial/tissue_positions.csv")]
    [InlineData("run/matrix.mtx", "out", "run/features.tsv")]
    [InlineData("run/matrix.mtx", "out", "run/spatial/tissue_positions.csv")]
    public void ARerunSeesAChangeInAnyFileOfARunButNotItsOwnResults(string input, string output, string changed)
    {
        int[] spots = [.. Enumerable.Range(1, 30)];
        Directory.CreateDirectory(At("run/spatial"));
        Write("run/features.tsv", "a\nb\n");
        File.WriteAllLines(At("run/barcodes.tsv"), spots.Select(spot => $"s{spot}"));
        File.WriteAllLines(
            At("run/matrix.mtx"),
            [
                "%%MatrixMarket matrix coordinate integer general",
                "2 30 60",
                .. spots.Select(spot => $"1 {spot} {spot}\n2 {spot} {1 + (spot % 7)}"),
            ]
        );
        File.WriteAllLines(
            At("run/spatial/tissue_positions.csv"),
            [
                "barcode,in_tissue,array_row,array_col,pxl_row_in_fullres,pxl_col_in_fullres",
                .. spots.Select(spot => $"s{spot},1,0,{spot},{spot % 5},{spot}"),
            ]
        );
        AssertRerunAfter($"name,attributes\nx,{input}\n", output, changed);
    }

    [Fact]
    public void ARerunSeesAChangeInAShapefilesTable()
    {
        ZipFile.ExtractToDirectory(Path.Combine(Repository, "tests/Gfl.Tests/Fixtures/squares.zip"), At("map"));
        string shapes = Directory.GetFiles(At("map"), "*.SHP", SearchOption.AllDirectories)[0];
        AssertRerunAfter($"name,attributes\nx,{shapes}\n", "out", Path.ChangeExtension(shapes, "DBF"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(25)]
    public void AKilledBatchKeepsEveryRowThatItReported(int linesBeforeKill)
    {
        const int Rows = 400;
        File.WriteAllLines(
            At("m.csv"),
            Enumerable
                .Range(0, Rows)
                .Select(row => $"row{row},a/edges.csv,a/attributes.csv")
                .Prepend("name,graph,attributes")
        );
        List<string> reported;
        using (var process = Shell.Start(Folder, Shell.Gfl, "batch m.csv --out out --no-report".Split(' ')))
        {
            reported =
            [
                .. Enumerable.Range(0, linesBeforeKill).Select(_ => process.StandardError.ReadLine()!.Split(':')[0]),
            ];
            process.Kill();
            process.WaitForExit();
        }

        Assert.False(File.Exists(At("out/batch.csv")));
        Gfl("fit --graph @a/edges.csv --attributes @a/attributes.csv --out @alone").Succeeded();
        Assert.All(reported, name =>
            Assert.Equal(File.ReadAllBytes(At("alone/model.gfl")), File.ReadAllBytes(At($"out/{name}/model.gfl")))
        );

        Outcome rerun = Gfl("batch @m.csv --out @out --no-report").Succeeded();
        Assert.StartsWith($"{Rows} done", rerun.Out);
        Assert.All(reported, name => Assert.DoesNotContain($"{name}:", rerun.Error));
        Assert.Empty(Directory.GetDirectories(At("out"), ".gfl-*", SearchOption.AllDirectories));
    }

    private void AssertRerunAfter(string manifest, string output, string changed)
    {
        string Run() => Gfl($"batch --out @{output}", Write("m.csv", manifest)).Succeeded().Out;
        Assert.StartsWith("1 done (0 of", Run());
        Assert.StartsWith("1 done (1 of", Run());
        File.SetLastWriteTimeUtc(At(changed), DateTime.UtcNow.AddHours(1));
        Assert.StartsWith("1 done (0 of", Run());
    }
}
