namespace Gfl.Tests;

public class MarkerTests
{
    [Fact]
    public void MeansAndEffectsAreThoseOfPlainSums()
    {
        var stripes = Planted.Stripes(12, stripes: 3);
        var result = stripes.Fit(3);
        var table = stripes.Attributes.Map(
            (node, column, value) =>
                column switch
                {
                    0 => 1e12 + value,
                    1 => node % 4 == 0 ? double.NaN : value,
                    2 => 7,
                    _ => (node + column) % 5 == 0 ? value : 0,
                }
        );

        var markers = result.Markers(table);

        Assert.Equal(30, markers.Length);
        Assert.Equal(markers.OrderBy(marker => marker.Cluster).ThenByDescending(marker => marker.Effect), markers);
        Assert.All(markers, marker =>
        {
            double offset = marker.Column == 0 ? 1e12 : 0;
            var sides = Enumerable
                .Range(0, 144)
                .Where(node => !double.IsNaN(table.Dense(node)[marker.Column]))
                .ToLookup(
                    node => result.Clusters[node] == marker.Cluster,
                    node => table.Dense(node)[marker.Column] - offset
                );
            double Variance(bool side) => sides[side].Average(value => Math.Pow(value - sides[side].Average(), 2));
            double gap = sides[true].Average() - sides[false].Average();
            Assert.Equal(sides[true].Average(), marker.MeanInside - offset, 1e-3);
            Assert.Equal(sides[false].Average(), marker.MeanOutside - offset, 1e-3);
            Assert.Equal(
                marker.Column == 2 ? 0 : gap / Math.Sqrt((Variance(true) + Variance(false)) / 2),
                marker.Effect,
                1e-6
            );
        });
    }

    [Fact]
    public void DepthDoesNotPoseAsAMarker()
    {
        // The right half is ten times as deep, and the halves differ only in which of the first two genes they favour.
        var random = new Random(1);
        var truth = Planted.Layout(20, (x, _) => x / 10);
        var counts = Planted.OnLattice(truth, columns: 40, (node, gene) =>
            MathNet.Numerics.Distributions.Poisson.Sample(
                random,
                (gene == truth[node] ? 8 : 1) * (truth[node] == 1 ? 10 : 1)
            )
        );
        var result = counts.Fit(new FitOptions { Transform = Transform.Counts, Clusters = (2, 2) });

        var ofDeep = result.Markers(counts.Attributes).Where(marker => marker.Cluster == result.Clusters[19]).ToArray();

        Assert.Equal((1, 0), (ofDeep[0].Column, ofDeep[^1].Column));
        Assert.InRange(ofDeep[0].MeanInside / ofDeep[0].MeanOutside, 6, 10);
        Assert.All(ofDeep[1..^1], marker => Assert.InRange(marker.Effect, -0.4, 0.4));
    }

    [Fact]
    public void NeitherDoesTheShiftOfABatch()
    {
        var stack = Slides.Stack("012", "312").InBatches();
        var result = stack.Fit(4);
        var random = new Random(1);
        var shiftAlone = stack.Attributes.Map((node, _, _) => (node / Slides.Nodes * 5) + random.NextDouble());
        Assert.All(result.Markers(shiftAlone), marker => Assert.InRange(marker.Effect, -0.4, 0.4));
    }
}
