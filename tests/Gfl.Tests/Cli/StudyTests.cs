using System.Text.Json.Nodes;

namespace Gfl.Tests;

/// <summary>Several samples, subsets, columns with a role, and the files for exploring a result.</summary>
public class StudyTests : Workspace
{
    private const string Both = "--attributes @a/table.csv --attributes @b/table.csv --coordinates @xy.csv";

    private readonly Planted first = Slides.One(0, "0123");
    private readonly Planted second = Slides.One(1, "3214");

    public StudyTests()
    {
        string[] columns = [.. first.Attributes.Names.Select(name => $"g{name}")];
        Directory.CreateDirectory(At("a"));
        Directory.CreateDirectory(At("b"));
        WriteRows("xy.csv", "node,x,y", node => $"n{node},{node % 20},{node / 20}");
        WriteRows("a/table.csv", $"node,{string.Join(',', columns)},extra", node =>
            $"n{node},{Cells(first, node)},{node % 7}"
        );
        WriteRows("b/table.csv", $"node,{string.Join(',', columns.Reverse())}", node =>
            $"n{node},{string.Join(',', second.Attributes.Dense(node).Reverse())}"
        );

        // Both slides in one file, at the same coordinates.
        string Row(int node) =>
            $"m{node},{(node < 400 ? Cells(first, node) + ",left" : Cells(second, node - 400) + ",right")}";
        WriteRows("all.csv", $"node,{string.Join(',', columns)},slide", Row, rows: 800);
        WriteRows("all-xy.csv", "node,x,y", node => $"m{node},{node % 20},{node % 400 / 20}", rows: 800);
    }

    [Fact]
    public void SamplesAreMatchedByColumnNameAndAligned()
    {
        var outcome = Gfl($"fit {Both} --k 5 --out @out").Succeeded();
        Assert.Contains("some sample lacks them, which leaves 12: 'extra'", outcome.Error);
        Assert.Equal("node,cluster,confidence,sample", File.ReadLines(At("out/clusters.csv")).First());
        Assert.Equal(
            [.. Enumerable.Repeat("a", 400), .. Enumerable.Repeat("b", 400)],
            Column("out/clusters.csv", "sample")
        );
        Assert.InRange(Ari([.. first.Truth, .. second.Truth], "out"), 0.97, 1);
        Assert.Equal(["a", "b"], Report("out")["maps"]!.AsArray().Select(map => (string?)map!["sample"]));

        WriteRows("truth.csv", "node,label", node => $"n{node},{second.Truth[node]}");
        const string Evaluate = "evaluate --truth @truth.csv --clusters @out/clusters.csv --json";
        Assert.InRange((double)JsonNode.Parse(Gfl($"{Evaluate} --sample b").Succeeded().Out)!["ari"]!, 0.97, 1);
        Gfl(Evaluate).Refused("--sample");

        Gfl($"fit {Both} --k 5 --pool --out @pooled").Succeeded();
        Assert.InRange(Ari([.. first.Truth, .. second.Truth], "pooled"), 0, 0.7);

        Gfl("predict --model @out/model.gfl --attributes @b/table.csv --coordinates @xy.csv --out @new").Succeeded();
        var same = Column("new/clusters.csv", "cluster").Zip(Column("out/clusters.csv", "cluster")[400..]);
        Assert.InRange(same.Count(pair => pair.First == pair.Second), 392, 400);
    }

    [Fact]
    public void ABatchColumnKeepsNeighboursWithinItAndIsSuggestedWhenLeftOut()
    {
        const string Fit = "fit --attributes @all.csv --coordinates @all-xy.csv --k 5";
        Gfl($"{Fit} --batch-column slide --out @out").Succeeded();
        Assert.Equal(2, (int)Json("out/summary.json")["components"]!);
        Assert.InRange(Ari([.. first.Truth, .. second.Truth], "out"), 0.97, 1);
        Assert.Contains("follow the column 'slide'", Gfl($"{Fit} --lambda 0 --out @plain").Succeeded().Error);
        Assert.Contains(
            "2 ('left', 'right')",
            Gfl("inspect --attributes @all.csv --coordinates @all-xy.csv --batch-column slide").Out
        );
    }

    [Fact]
    public void OneClusterOrAnyRowsAreRefittedWithoutEditingTheGraph()
    {
        Gfl($"fit {Both} --k 2 --out @out").Succeeded();
        Gfl($"fit {Both} --subset @out/clusters.csv --where cluster=0 --out @inner").Succeeded();
        string[] Keys(string folder) =>
            [
                .. Column($"{folder}/clusters.csv", "sample")
                    .Zip(Column($"{folder}/clusters.csv", "node"), string.Concat),
            ];
        string[] clusters = Column("out/clusters.csv", "cluster");
        Assert.Equal(Keys("out").Where((_, row) => clusters[row] == "0"), Keys("inner"));

        Gfl(
                "fit --attributes @all.csv --coordinates @all-xy.csv --group-column slide --where slide=right --k 4 --out @right"
            )
            .Succeeded();
        Assert.InRange(Ari(second.Truth, "right"), 0.97, 1);

        WriteRows("ids.txt", "n0", node => $"n{node + 1}", rows: 99);
        Gfl("fit --attributes @b/table.csv --coordinates @xy.csv --subset @ids.txt --k 4 --out @some").Succeeded();
        Assert.InRange(Ari(second.Truth[..100], "some"), 0.9, 1);
    }

    [Fact]
    public void CellTypesAloneGiveNiches()
    {
        var random = new Random(1);
        int[] niches = Planted.Layout(20, (x, _) => x / 10);
        WriteRows("types.csv", "node,type", node =>
            $"n{node},{"ABCD"[random.NextDouble() < 0.7 ? niches[node] : random.Next(4)]}"
        );
        Gfl("fit --attributes @types.csv --coordinates @xy.csv --categorical type --k 2 --out @out").Succeeded();
        Assert.InRange(Ari(niches, "out"), 0.85, 1);
        Assert.Equal(
            ["type=A", "type=B"],
            Column("out/markers.csv", "attribute").Where((_, row) => row % 4 == 0).Order()
        );

        Write("few.csv", "node,type\nx,A\ny,B\nz,E\n");
        var outcome = Gfl("predict --model @out/model.gfl --attributes @few.csv --categorical type --out @new")
            .Succeeded();
        Assert.Contains("has not seen these categories, which count as none: 'type=E'", outcome.Error);
        Assert.Equal(2, Column("new/clusters.csv", "cluster")[..2].Distinct().Count());
    }

    [Fact]
    public void RolesAreFoundInTheObsOfAnH5adAndAmongTheColumnsOfAMatrix()
    {
        string fixtures = Path.Combine(Repository, "tests/Gfl.Tests/Fixtures");
        string Inspect(string flags, string file) =>
            Gfl($"inspect {flags} --attributes", Path.Combine(fixtures, file)).Succeeded().Out;

        Assert.Contains(
            "2 ('slide=left', 'slide=right')",
            Inspect("--categorical slide --columns slide", "cells.h5ad")
        );
        Assert.Contains("2 ('c', 'd')", Inspect("--where slide=right", "cells.h5ad"));
        Assert.Matches(@"columns used +1 \('q'\)", Inspect("--min-sum p=1 --columns q", "cells.h5ad"));
    }

    [Fact]
    public void TheColumnOfAMinimumSumIsNoAttributeAndTheModelKeepsIt()
    {
        Gfl("fit --attributes @a/table.csv --coordinates @xy.csv --k 5 --contiguous --min-sum extra=220 --out @out")
            .Succeeded();
        Gfl("cluster --model @out/model.gfl --k 7 --min-sum extra=160 --out @seven").Succeeded();
        int[] Sums(string folder) =>
            [
                .. Column($"{folder}/clusters.csv", "cluster")
                    .Index()
                    .GroupBy(node => node.Item)
                    .Select(cluster => cluster.Sum(node => node.Index % 7)),
            ];

        Assert.Equal((5, true), (Sums("out").Length, Sums("out").Min() >= 220));
        Assert.Equal((7, true), (Sums("seven").Length, Sums("seven").Min() >= 160));
        Assert.DoesNotContain("extra", Column("out/markers.csv", "attribute"));
        Gfl("cluster --model @out/model.gfl --k 3 --min-sum g1=1 --out @x").Refused("does not hold 'g1'");
    }

    [Fact]
    public void ClusterWritesWhatTheFitWouldHaveWhenGivenItsInput()
    {
        Gfl($"fit {Both} --k 5 --out @five").Succeeded();
        Gfl($"fit {Both} --k 3 --out @three").Succeeded();
        Gfl($"cluster --model @three/model.gfl {Both} --k 5 --out @again").Succeeded();
        Gfl("cluster --model @three/model.gfl --coordinates @xy.csv --k 5 --out @places").Succeeded();

        Assert.All((string[])["clusters.csv", "markers.csv", "levels.csv"], name =>
            Assert.Equal(File.ReadAllText(At($"five/{name}")), File.ReadAllText(At($"again/{name}")))
        );
        Assert.True(JsonNode.DeepEquals(Report("five")["markers"]!.AsObject(), Report("again")["markers"]));
        Assert.True(JsonNode.DeepEquals(Report("five")["maps"], Report("places")["maps"]));

        const string Swapped = "--attributes @b/table.csv --attributes @a/table.csv";
        Gfl($"cluster --model @three/model.gfl {Swapped} --k 5 --out @swapped").Succeeded();
        Assert.Equal(Column("five/markers.csv", "effect"), Column("swapped/markers.csv", "effect"));
        Assert.Equal(Column("five/clusters.csv", "cluster"), Column("places/levels.csv", "k5"));
    }

    [Fact]
    public void ARowOfABatchMayHaveSeveralSamples()
    {
        Write(
            "manifest.csv",
            "name,attributes,attributes,coordinates,batch_column,k\ntwo,a/table.csv,b/table.csv,xy.csv,,5\none,all.csv,,all-xy.csv,slide,5\n"
        );
        Gfl("batch @manifest.csv --out @out --no-report").Succeeded();
        Assert.All((string[])["out/one", "out/two"], folder =>
            Assert.InRange(Ari([.. first.Truth, .. second.Truth], folder), 0.97, 1)
        );
    }

    [Theory]
    [InlineData("--batch-column donor", "--batch-column names 'donor'", "'slide'")]
    [InlineData("--where slide=middle", "'middle'", "'left', 'right'")]
    [InlineData("--where slide", "--where takes COLUMN=A,B,...")]
    [InlineData("--min-sum slide=3", "needs numbers of 0 or more", "'left' for 'm0'")]
    [InlineData("--min-sum g1=many", "--min-sum takes a number")]
    [InlineData("--subset @xy.csv", "line 2", "'n0' is not in the attributes")]
    [InlineData("--categorical g1", "800 distinct values")]
    [InlineData("--categorical slide --transform counts", "cannot take categorical")]
    [InlineData("--attributes @all.csv", "twice")]
    [InlineData("--coordinates @xy.csv", "--coordinates is given 2 times, but --attributes 1")]
    [InlineData("--pool --batch-column slide", "--pool")]
    public void MistakesAreNamed(string flags, params string[] parts) =>
        Gfl($"fit --attributes @all.csv --coordinates @all-xy.csv {flags} --out @out").Refused(parts);

    private static string Cells(Planted slide, int node) => string.Join(',', slide.Attributes.Dense(node));

    private void WriteRows(string name, string header, Func<int, string> row, int rows = Slides.Nodes) =>
        File.WriteAllLines(At(name), [header, .. Enumerable.Range(0, rows).Select(row)]);

    private string[] Column(string file, string name)
    {
        string[][] rows = [.. File.ReadLines(At(file)).Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)])];
    }

    private double Ari(int[] truth, string folder) =>
        Agreement.Between(truth, Array.ConvertAll(Column($"{folder}/clusters.csv", "cluster"), int.Parse)).Ari;
}
