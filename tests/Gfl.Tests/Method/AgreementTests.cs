using CsCheck;
using Gfl.Admm.Evaluation;

namespace Gfl.Tests;

public class AgreementTests
{
    // Counts [[2, 1, 0], [0, 1, 2]]: entropies ln 2 and ln 3, information (2/3) ln 2, and 2 of 6 and 3 pairs shared.
    [Fact]
    public void MatchesACaseWorkedByHand()
    {
        var agreement = Agreement.Between([0, 0, 0, 1, 1, 1, -1], [5, 5, 6, 6, 7, 7, 5]);
        var information = 2 * Math.Log(2) / 3;
        Assert.Equal(6, agreement.Nodes);
        Assert.Equal(2 * information / Math.Log(6), agreement.Nmi, 1e-12);
        Assert.Equal((2 - 1.2) / (4.5 - 1.2), agreement.Ari, 1e-12);
        Assert.Equal(4.0 / 6, agreement.Accuracy, 1e-12);
        Assert.Equal(2.0 / 3, agreement.Homogeneity, 1e-12);
        Assert.Equal(information / Math.Log(3), agreement.Completeness, 1e-12);
        Assert.Equal(5.0 / 6, agreement.Purity, 1e-12);
    }

    [Fact]
    public void OneClusterIsCompleteButNotHomogeneous() =>
        Assert.Equal(new Agreement(4, 0, 0, 0.5, 0, 1, 0.5), Agreement.Between([0, 0, 1, 1], [3, 3, 3, 3]));

    [Fact]
    public void RenamedClustersArePerfect() =>
        Assert.Equal(new Agreement(4, 1, 1, 1, 1, 1, 1), Agreement.Between([0, 0, 1, 1], [9, 9, 2, 2]));

    [Fact]
    public void MatchingEqualsTryingEveryAssignment()
    {
        static long Best(int[][] gains, int row, int used) =>
            row == gains.Length
                ? 0
                : Enumerable
                    .Range(0, gains[0].Length)
                    .Where(column => (used >> column & 1) == 0)
                    .Select(column => gains[row][column] + Best(gains, row + 1, used | (1 << column)))
                    .Append(Best(gains, row + 1, used))
                    .Max();

        Gen.Int[1, 5]
            .SelectMany(columns => Gen.Int[0, 20].Array[columns].Array[1, 5])
            .Sample(gains => Assert.Equal(Best(gains, 0, 0), Matching.LargestTotal(gains)), iter: 300);
    }
}
