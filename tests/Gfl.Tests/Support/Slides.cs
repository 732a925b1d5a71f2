using Gfl.Admm.Evaluation;
using Gfl.Kernels.Randomness;

namespace Gfl.Tests;

/// <summary>
/// Lattices of 20 by 20 whose domains are stripes. Domains have one mean in all, and each slide is shifted.
/// </summary>
internal static class Slides
{
    public const int Nodes = 400;
    private const int Columns = 12;

    /// <param name="number">Fixes the slide's shift and noise.</param>
    /// <param name="stripes">The domain of each stripe, as a digit.</param>
    public static Planted One(int number, string stripes)
    {
        var ofDomains = new RandomStream(100, RandomUse.Simulation);
        var ofSlide = new RandomStream(number, RandomUse.Simulation);
        double[] means = [.. Enumerable.Range(0, 10 * Columns).Select(_ => 0.9 * ofDomains.NextNormal())];
        double[] shift = Shift(ofSlide);
        var truth = Planted.Layout(20, (x, _) => stripes[x * stripes.Length / 20] - '0');
        return Planted.OnLattice(truth, Columns, (node, column) =>
            means[(truth[node] * Columns) + column] + shift[column] + ofSlide.NextNormal()
        );
    }

    /// <summary>Without batches. <see cref="InBatches"/> adds them.</summary>
    public static Planted Stack(params string[] stripes)
    {
        Planted[] slides = [.. stripes.Select((ofSlide, number) => One(number, ofSlide))];
        double[] values =
        [
            .. slides.SelectMany(slide => Enumerable.Range(0, Nodes).SelectMany(slide.Attributes.Dense)),
        ];
        return new Planted(
            Graph.Stack(slides.Select(_ => SimulatedGraphs.Lattice(Nodes).Graph)),
            AttributeTable.FromRows(values, Columns),
            [.. slides.SelectMany(slide => slide.Truth)]
        );
    }

    /// <summary>The attributes of a stack, less each slide's shift.</summary>
    public static AttributeTable WithoutShifts(Planted stack)
    {
        var ofSlides = Enumerable
            .Range(0, stack.Truth.Length / Nodes)
            .Select(number => Shift(new RandomStream(number, RandomUse.Simulation)))
            .ToArray();
        return stack.Attributes.Map((node, column, value) => value - ofSlides[node / Nodes][column]);
    }

    /// <summary>Counts on two slides that share 30 genes, and have zeros for the 30 that only the other has.</summary>
    public static Planted TwoPanels()
    {
        var random = new RandomStream(3, RandomUse.Simulation);
        Planted stack = Stack("0123", "0123");
        double Count(int node, int gene)
        {
            bool isMeasured = gene < 30 || gene / 30 == 1 + (node / Nodes);
            double rate = Math.Exp((gene % 5 * 0.7) - 1) * (gene % 4 == stack.Truth[node] ? 2.5 : 1);
            return isMeasured ? Math.Floor(-rate * Math.Log(1 - random.NextUniform())) : 0;
        }

        double[] counts = [.. Enumerable.Range(0, 2 * Nodes * 90).Select(entry => Count(entry / 90, entry % 90))];
        return (stack with { Attributes = AttributeTable.FromRows(counts, 90) }).InBatches();
    }

    public static Planted InBatches(this Planted stack) =>
        stack with
        {
            Attributes = stack.Attributes.WithBatches(stack.Truth.Select((_, node) => $"s{node / Nodes}")),
        };

    private static double[] Shift(RandomStream ofSlide) =>
        [.. Enumerable.Range(0, Columns).Select(_ => 1.5 * ofSlide.NextNormal())];
}
