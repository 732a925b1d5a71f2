using Gfl.Admm.Numerics;

namespace Gfl.Tests;

/// <summary>A lattice in rows is left in its order, and the same lattice shuffled is put in patches.</summary>
public class NodeOrderTests
{
    private const int Side = 190;

    private static readonly Planted InRows = Planted.Stripes(Side, stripes: 4);
    private static readonly int[] Shuffle =
    [
        .. Enumerable.Range(0, Side * Side).OrderBy(node => node * 7919L % 36_107),
    ];

    [Fact]
    public void PatchesKeepEveryEdgeAndBringItsEndsTogether()
    {
        Assert.True(InRows.Graph.Order.IsUnchanged);
        Graph graph = Shuffled(InRows).Graph;
        NodeOrder order = graph.Order;
        var ordered = order.Graph.EdgeList();

        Assert.Equal(
            graph.EdgeList(),
            ordered
                .Select(edge => (order.NodeAt(edge.Source), order.NodeAt(edge.Target)))
                .Select(ends => (Math.Min(ends.Item1, ends.Item2), Math.Max(ends.Item1, ends.Item2)))
                .Order()
        );
        Assert.InRange(ordered.Count(edge => edge.Target - edge.Source > 500), 0, graph.Edges / 20);
        Assert.Equal(Shuffle, order.Restore(order.Arrange(Shuffle)));
    }

    [Theory]
    [InlineData("plain", false)]
    [InlineData("plain", true)]
    [InlineData("gaps", false)]
    [InlineData("words", false)]
    public void PredictionsDependOnTheOrderOnlyByRounding(string kind, bool remote)
    {
        Planted data = Draw(kind);
        Planted shuffled = Shuffled(data);
        Model model = data.Fit(OptionsFor(kind)).Model;
        using var engine = remote ? new Engine(new RemoteCpu()) : new Engine(Device.Cpu);

        Prediction expected = engine.Predict(model, data.Attributes, data.Graph);
        Prediction actual = engine.Predict(model, shuffled.Attributes, shuffled.Graph);

        int latent = expected.Embedding.Length / Shuffle.Length;
        Assert.All(Shuffle, (node, row) =>
        {
            Assert.Equal(expected.Embedding[node * latent], actual.Embedding[row * latent], 1e-4);
            Assert.Equal(expected.Confidence[node], actual.Confidence[row], 1e-3);
        });
    }

    [Theory]
    [InlineData("plain", DecoderKind.Auto)]
    [InlineData("plain", DecoderKind.Relu)]
    [InlineData("gaps", DecoderKind.Auto)]
    [InlineData("words", DecoderKind.Auto)]
    public void AShuffledMapIsClusteredAsWellOnAnyNumberOfThreads(string kind, DecoderKind decoder)
    {
        Planted data = Draw(kind);
        Planted shuffled = Shuffled(data);
        FitOptions options = OptionsFor(kind) with { Decoder = decoder };

        FitResult result = shuffled.Fit(options);

        Assert.InRange(shuffled.Ari(result.Clusters), Math.Max(0.9, data.Ari(data.Fit(options).Clusters) - 0.01), 1);
        Assert.Equal<float>(
            result.Confidence,
            Samples.Fit(shuffled.Graph, shuffled.Attributes, options, threads: 3).Confidence
        );
    }

    private static Planted Draw(string kind) =>
        kind switch
        {
            "gaps" => InRows.Map((row, column, value) => row % 9 == 0 || (row + column) % 11 == 0 ? double.NaN : value),
            "words" => Planted.Topics(Side, words: 12),
            _ => InRows,
        };

    private static FitOptions OptionsFor(string kind) =>
        kind == "words" ? new() { Clusters = (2, 2), Transform = Transform.TfIdf } : new() { Clusters = (4, 4) };

    private static Planted Shuffled(Planted data) =>
        data with
        {
            Graph = data.Graph.Subgraph(Shuffle),
            Attributes = data.Attributes.SelectRows(Shuffle),
            Truth = Array.ConvertAll(Shuffle, node => data.Truth[node]),
        };
}
