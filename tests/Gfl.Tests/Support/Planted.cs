using Gfl.Admm.Evaluation;
using Gfl.Kernels.Randomness;

namespace Gfl.Tests;

/// <summary>A graph whose attributes were drawn from known clusters.</summary>
internal sealed record Planted(Graph Graph, AttributeTable Attributes, int[] Truth)
{
    /// <summary>A square lattice whose regions have random means, under noise of deviation 1.</summary>
    public static Planted Regions(
        int side,
        Func<int, int, int> regionAt,
        double spread = 1.5,
        int columns = 10,
        int seed = 1
    )
    {
        var random = new RandomStream(seed, RandomUse.Simulation);
        var truth = Layout(side, regionAt);
        double[] means =
        [
            .. Enumerable.Range(0, (truth.Max() + 1) * columns).Select(_ => spread * random.NextNormal()),
        ];
        return OnLattice(truth, columns, (node, column) =>
            means[(truth[node] * columns) + column] + random.NextNormal()
        );
    }

    public static Planted Stripes(int side, int stripes, double spread = 1.5) =>
        Regions(side, (x, _) => x * stripes / side, spread);

    /// <summary>Two halves of a lattice, each of which favours half of the words.</summary>
    public static Planted Topics(int side, int words)
    {
        var random = new RandomStream(1, RandomUse.Simulation);
        var truth = Layout(side, (x, _) => 2 * x / side);
        return OnLattice(truth, words, (node, word) =>
            random.NextUniform() < (word % 2 == truth[node] ? 0.3 : 0.03) ? 1 : 0
        );
    }

    public static int[] Layout(int side, Func<int, int, int> regionAt) =>
        [.. Enumerable.Range(0, side * side).Select(node => regionAt(node % side, node / side))];

    public static Planted OnLattice(int[] truth, int columns, Func<int, int, double> value)
    {
        double[] values =
        [
            .. Enumerable.Range(0, truth.Length * columns).Select(entry => value(entry / columns, entry % columns)),
        ];
        return new Planted(
            SimulatedGraphs.Lattice(truth.Length).Graph,
            AttributeTable.FromRows(values, columns),
            truth
        );
    }

    public static bool InDisc(int x, int y, int centreX, int centreY, int radius) =>
        ((x - centreX) * (x - centreX)) + ((y - centreY) * (y - centreY)) <= radius * radius;

    public Planted Map(Func<int, int, double, double> change) => this with { Attributes = Attributes.Map(change) };

    public FitResult Fit(FitOptions? options = null) => Samples.Fit(Graph, Attributes, options);

    public FitResult Fit(int k) => Fit(new FitOptions { Clusters = (k, k) });

    public double Ari(IEnumerable<int> clusters) => Agreement.Between(Truth, [.. clusters]).Ari;
}
