using Gfl.Admm.Simulations;
using Gfl.Kernels.Randomness;

namespace Gfl.Tests;

/// <summary>Lattices of 20 by 20 whose domains are stripes. Domains have one mean in all, and each slide is shifted.</summary>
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
        double[] shift = [.. Enumerable.Range(0, Columns).Select(_ => 1.5 * ofSlide.NextNormal())];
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

    public static Planted InBatches(this Planted stack) =>
        stack with
        {
            Attributes = stack.Attributes.WithBatches(stack.Truth.Select((_, node) => $"s{node / Nodes}")),
        };
}
