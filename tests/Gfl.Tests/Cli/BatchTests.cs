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
}
