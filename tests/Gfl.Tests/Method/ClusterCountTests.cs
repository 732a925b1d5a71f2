namespace Gfl.Tests;

public class ClusterCountTests
{
    [Theory]
    [InlineData(32, 4)]
    [InlineData(48, 6)]
    [InlineData(72, 9)]
    public void ManyRegionsAreFoundAndTheDefaultRangeWidensForThem(int side, int across)
    {
        var tiles = Planted.Regions(side, (x, y) => (x / 8 * across) + (y / 8), columns: 16);
        var result = tiles.Fit();
        Assert.Equal(across * across, result.K);
        Assert.InRange(tiles.Ari(result.Clusters), 0.97, 1);
        Assert.Equal((1, Math.Max(20, result.K)), result.Options.Clusters);
    }

    [Fact]
    public void AChoiceAtTheEndOfAGivenRangeIsReported()
    {
        var result = Planted.Stripes(30, stripes: 6).Fit(new FitOptions { Clusters = (2, 4) });
        Assert.Equal(4, result.K);
        Assert.Contains(result.Warnings, warning =>
            warning.StartsWith("6 clusters fit better", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(50, 3)]
    [InlineData(200, 7)]
    public void ARareRegionIsAClusterOfItsOwn(int side, int radius)
    {
        var planted = Planted.Regions(side, (x, y) => Planted.InDisc(x, y, 12, 30, radius) ? 3 : 3 * x / side);
        var result = planted.Fit();
        var disc = Enumerable.Range(0, side * side).Where(node => planted.Truth[node] == 3).ToList();
        Assert.Equal(4, result.K);
        Assert.InRange(disc.Count(node => result.Clusters[node] == 3), 0.9 * disc.Count, disc.Count);
        Assert.InRange(planted.Ari(result.Clusters), 0.99, 1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void ALargeBackgroundIsNotSplit(int seed)
    {
        var planted = Planted.Regions(40, Region, spread: 0.8, seed: seed);
        Assert.InRange(planted.Ari(planted.Fit().Clusters), 0.9, 1);

        static int Region(int x, int y)
        {
            if (Planted.InDisc(x, y, 10, 10, 6))
            {
                return 1;
            }

            return Planted.InDisc(x, y, 28, 28, 4) ? 2 : 0;
        }
    }

    [Fact]
    public void NoiseHasOneClusterAndAGivenKIsCalledNoise()
    {
        var noise = Planted.Stripes(30, stripes: 1);
        FitResult free = noise.Fit();
        FitResult forced = noise.Fit(3);
        Assert.Equal((1, 3), (free.K, forced.K));
        Assert.Contains(free.Warnings, warning => warning.StartsWith("No structure", StringComparison.Ordinal));
        Assert.Contains(forced.Warnings, warning => warning.Contains("may be noise", StringComparison.Ordinal));
    }

    [Fact]
    public void AGradientIsSaidToHaveNoRightNumber()
    {
        var noise = Planted.Stripes(40, stripes: 1);
        var waves = noise.Map(
            (node, column, value) =>
                value + (3 * Math.Sin((node % 40 * Math.Cos(column) / 4) + (node / 40 * Math.Sin(column) / 4)))
        );
        FitResult result = waves.Fit();
        Assert.Contains("k-continuum", result.Notices.Codes());
        Assert.InRange(result.K, 4, 8);
        Assert.Equal(12, waves.Fit(new FitOptions { Clusters = (12, 30) }).K);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    [InlineData(100)]
    public void LambdaLiesBetweenOthersThatWereTried(double noise)
    {
        var waves = Planted
            .Stripes(40, stripes: 1)
            .Map((node, column, value) => (noise * value) + (20 * Math.Sin((node % 40 / 9.0) + column)));
        FitResult result = waves.Fit(4);
        Assert.InRange(result.Lambda, 1.01 * result.LambdaScores[0].Lambda, 0.99 * result.LambdaScores[^1].Lambda);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(13)]
    [InlineData(60)]
    [InlineData(144)]
    public void AGivenKComesOutExactly(int k) => Assert.Equal(k, Planted.Stripes(12, stripes: 3).Fit(k).K);
}
