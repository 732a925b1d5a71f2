using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Decoding;
using Gfl.Kernels.Randomness;

namespace Gfl.Nn;

/// <summary>
/// Section 5.1 of the paper: ln P(y) as the log of the mean of P(y | z) over draws from the node's prior.
/// </summary>
internal static class HeldOutLikelihood
{
    /// <param name="backend">Where to run.</param>
    /// <param name="weights">The fitted decoder.</param>
    /// <param name="precision">One over the noise variance.</param>
    /// <param name="attributes">[node][Outputs], of the nodes to score.</param>
    /// <param name="mu">[node][Stride], of the same nodes.</param>
    /// <param name="keys">Their numbers in the graph.</param>
    /// <param name="draws">For each node.</param>
    /// <param name="seed">Fixes the draws.</param>
    public static double[] OfNodes(
        Backend backend,
        DecoderWeights weights,
        float precision,
        ReadOnlySpan<float> attributes,
        ReadOnlySpan<float> mu,
        int[] keys,
        int draws,
        int seed
    )
    {
        using var arena = new Arena(backend);
        DecoderShape shape = weights.Shape;
        int nodes = attributes.Length / shape.Outputs;
        var decoder = new Decoder(arena, weights, arena.Upload(attributes), nodes, precision);
        DeviceArray<float> means = arena.Upload(mu);
        DeviceArray<float> likelihoods = arena.Allocate<float>(nodes);
        DeviceArray<int> deviceKeys = arena.Upload<int>(keys);
        var store = new SampleStore(arena, nodes, draws, shape.Stride);
        DeviceArray<float> scores = arena.Allocate<float>((long)store.NodesPerChunk * draws);

        for (int chunk = 0; chunk < store.Chunks; chunk++)
        {
            SampleBlock samples = store.Load(chunk);
            backend.Run(PriorDraws(decoder, samples, means, deviceKeys, seed));

            var scoring = new SampleScores(decoder.Gram, samples, scores);
            backend.Run(scoring);
            backend.Run(new MarginalLikelihood(scoring, decoder.Attributes, precision, likelihoods));
        }

        // The kernel leaves out the Gaussian's normalising constant.
        double constant = shape.Outputs / 2.0 * Math.Log(precision / (2 * Math.PI));
        return Array.ConvertAll(likelihoods.ToArray(), likelihood => likelihood + constant);
    }

    /// <summary>Chains that start at the prior and take no step are draws from it.</summary>
    private static LangevinSample PriorDraws(
        Decoder decoder,
        SampleBlock samples,
        View<float> means,
        View<int> keys,
        int seed
    )
    {
        return new LangevinSample(
            decoder.Gram,
            samples,
            means,
            StepSizes: default,
            Steps: 0,
            ChainStart.Prior,
            keys,
            seed,
            RandomUse.PriorDraws,
            Iteration: 0
        );
    }
}
