using Gfl.Tests;

namespace Gfl.Bench.Tests;

public class BaselineTests : Workspace
{
    public static TheoryData<string> Names => [.. Method.Classical.Select(method => method.Name)];

    public static TheoryData<string> PeerNames => [.. Method.Peers.Select(method => method.Name)];

    // Three near-cliques whose attributes also differ, so each method has all that it needs.
    private static LabelledGraph Easy()
    {
        var random = new Random(1);
        int[] truth = [.. Enumerable.Range(0, 75).Select(node => node / 25)];
        var edges =
            from i in Enumerable.Range(0, 75)
            from j in Enumerable.Range(0, i)
            where random.NextDouble() < (truth[i] == truth[j] ? 0.7 : 0.02)
            select (i, j);
        double[] values =
        [
            .. Enumerable
                .Range(0, 75 * 12)
                .Select(entry => random.NextDouble() + (entry % 3 == truth[entry / 12] ? 2 : 0)),
        ];
        return new("easy", edges.ToGraph(75), AttributeTable.FromRows(values, 12), Transform.None, truth);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryBaselineSolvesAnEasyCase(string name) =>
        Assert.Equal(
            1,
            Easy().Score(Method.Classical.Single(method => method.Name == name).Run(Easy(), 3, 0).Labels).Ari
        );

    [SkippableTheory]
    [MemberData(nameof(PeerNames))]
    public void EveryPeerSolvesAnEasyCase(string name)
    {
        const string Probe =
            "import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, ['torch', 'sklearn', 'igraph'])))";
        Skip.IfNot(
            File.Exists(Processes.Python) && Shell.Run(Folder, Processes.Python, "-c", Probe).Code == 0,
            "The peers need python3-torch, python3-sklearn and python3-igraph."
        );
        Assert.Equal(1, Easy().Score(Method.Peers.Single(method => method.Name == name).Run(Easy(), 3, 0).Labels).Ari);
    }

    [Fact]
    public void LanczosFindsRepeatedEigenvalues()
    {
        double[] diagonal = [1, 5, -7, 5, 2, 0];
        Assert.Equal(
            [-7, 5, 5],
            Spectral
                .Leading(x => [.. x.Zip(diagonal, (a, b) => a * b)], 6, 3)
                .Values.Select(value => Math.Round(value, 9))
        );
    }

    [Fact]
    public void TheLedgerResumesPastAnUnfinishedLine()
    {
        var runs = 0;
        var counted = new Method("counted", (_, _, seed) => new([seed, runs++], 0), _ => true);
        new Ledger(At("ledger"), "build").Run(counted, Easy(), 3, seed: 7);
        File.AppendAllText(At("ledger"), "easy|counted|3|8\t{\"Lab");
        new Ledger(At("ledger"), "build").Run(counted, Easy(), 3, seed: 8);
        Assert.Equal([7, 0], new Ledger(At("ledger"), "build").Run(counted, Easy(), 3, seed: 7).Labels);
        Assert.Equal([8, 1], new Ledger(At("ledger"), "build").Run(counted, Easy(), 3, seed: 8).Labels);
    }

    [Fact]
    public void TheLedgerHoldsNothingForAnotherBuildOrOtherSettingsOrData()
    {
        int runs = 0;
        var counted = new Method("counted", (_, _, _) => new Attempt([++runs], Seconds: 0), _ => true);
        int Run(string build, Method method, LabelledGraph set) =>
            new Ledger(At("ledger"), build).Run(method, set, 3, seed: 0).Labels[0];

        Assert.Equal(1, Run("old", counted, Easy()));
        Assert.Equal(2, Run("new", counted, Easy()));
        Assert.Equal(3, Run("new", counted with { Recipe = "other" }, Easy()));
        Assert.Equal(
            4,
            Run("new", counted, Easy() with { Attributes = Easy().Attributes.Map((_, _, value) => value + 1) })
        );
        Assert.Equal(2, Run("new", counted, Easy()));
        Assert.NotEqual(
            Method.Gfl("paper", new() { Lambdas = [1] }, giveK: true).Recipe,
            Method.Gfl("paper", new() { Lambdas = [2] }, giveK: true).Recipe
        );
    }
}
