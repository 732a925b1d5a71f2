using Gfl.Admm.Voting;
using Gfl.Kernels.Backends;

namespace Gfl.Tests;

public class VoteTests
{
    /// <summary>Nodes 0 to 59 are one kind, 60 to 79 another, and 80 to 99 a third.</summary>
    private static readonly int[] Kinds = [.. Enumerable.Range(0, 100).Select(node => Math.Max(0, (node - 40) / 20))];

    [Fact]
    public void TheTallyCountsPairsAsTheRandIndexDoes()
    {
        int[] other = [.. Enumerable.Range(0, 100).Select(node => node / 34)];
        using var backend = new CpuBackend(threads: 1, vectorBits: 128);
        using var arena = new Arena(backend);
        var tally = new Tally(arena, new Panel(3, [new(Kinds, 0), new(other, 0)], [0.75, 0.25], 0, 1));

        Company company = tally.CompaniesOf([other, Kinds])[1];

        double PairsIn(Func<int, int, bool> together) =>
            Enumerable.Range(0, 100 * 100).Count(pair => together(pair / 100, pair % 100));
        double inKinds = PairsIn((a, b) => Kinds[a] == Kinds[b]);
        double inOther = PairsIn((a, b) => other[a] == other[b]);
        double inBoth = PairsIn((a, b) => Kinds[a] == Kinds[b] && other[a] == other[b]);
        Assert.Equal((0.75 * inKinds) + (0.25 * inOther), tally.PairsTogether, precision: 3);
        Assert.Equal((0.75 * inKinds) + (0.25 * inBoth), company.PairsKept.Sum(), precision: 3);
        Assert.Equal([(0.75f * 60) + (0.25f * 34), 0, 0], company.Companions[..3].ToArray());
    }
}
