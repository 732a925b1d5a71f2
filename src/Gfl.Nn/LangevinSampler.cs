using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Decoding;
using Gfl.Kernels.Randomness;

namespace Gfl.Nn;

/// <summary>Draws every node's samples from P(z | y), and estimates E(z | y) from them.</summary>
internal sealed class LangevinSampler
{
    /// <summary>A spread this large is no posterior of a unit-variance prior.</summary>
    private const double DivergedSpread = 1e3;

    private readonly Backend backend;
    private readonly Decoder decoder;
    private readonly DeviceArray<float> stepSizes;
    private readonly RowReduction spreads;
    private readonly DeviceArray<int> keys;
    private readonly int seed;

    /// <param name="arena">Holds the buffers.</param>
    /// <param name="decoder">Gives P(y | z).</param>
    /// <param name="chainsPerNode">Each gives one sample.</param>
    /// <param name="stepSizes">One for each latent dimension.</param>
    /// <param name="seed">Fixes the noise.</param>
    /// <param name="keys">Each node's number in the whole graph, if the decoder has only some of the nodes.</param>
    public LangevinSampler(
        Arena arena,
        Decoder decoder,
        int chainsPerNode,
        ReadOnlySpan<float> stepSizes,
        int seed,
        int[]? keys = null
    )
    {
        backend = arena.Backend;
        this.decoder = decoder;
        this.seed = seed;

        int stride = decoder.Shape.Stride;
        this.stepSizes = arena.Allocate<float>(stride);
        this.stepSizes.Write(stepSizes);
        keys ??= [.. Enumerable.Range(0, decoder.Nodes)];
        this.keys = arena.Upload<int>(keys);
        spreads = new RowReduction(arena, decoder.Nodes, stride);
        Expectations = arena.Allocate<float>((long)decoder.Nodes * stride);
        Samples = new SampleStore(arena, decoder.Nodes, chainsPerNode, stride);
    }

    public SampleStore Samples { get; }

    /// <summary>[node][Stride].</summary>
    public DeviceArray<float> Expectations { get; }

    public void Sample(View<float> mu, ChainStart start, int steps, int iteration)
    {
        for (int chunk = 0; chunk < Samples.Chunks; chunk++)
        {
            SampleBlock chains = Samples.Load(chunk);
            var langevin = new LangevinSample(
                decoder.Gram,
                chains,
                mu,
                stepSizes,
                steps,
                start,
                keys,
                seed,
                RandomUse.Chains,
                iteration
            );
            backend.Run(langevin);
            backend.Map(new SampleMoments(chains, decoder.Shape.Stride, mu, Expectations, spreads.Terms));
            Samples.Save(chunk);
        }
    }

    public bool HasDiverged()
    {
        double spread = ReadSpread();
        return double.IsNaN(spread) || spread >= DivergedSpread;
    }

    /// <summary>
    /// The mean (z - mu)^2 of the last samples: near 1 when all is well, huge or NaN when chains blew up.
    /// </summary>
    public double ReadSpread()
    {
        Span<float> totals = stackalloc float[decoder.Shape.Stride];
        spreads.Sum().Read(totals);
        double total = 0;
        foreach (float dimension in totals)
        {
            total += dimension;
        }

        return total / decoder.Nodes / decoder.Shape.Latent;
    }
}
