using Gfl.Kernels.Decoding;
using Gfl.Nn;
using static Gfl.Admm.Benchmarks.Workloads;

namespace Gfl.Admm.Benchmarks;

/// <summary>The decoder's kernels, on nodes with the paper's 500 samples each.</summary>
internal static class DecoderWorkloads
{
    private const int Samples = 500;

    /// <summary>Wider decoders take fewer steps, so that all take about as long.</summary>
    public static Workload Sampler(Arena arena, int nodes, DecoderShape shape)
    {
        int steps = 50 * 32 * 32 / (shape.Width * shape.Width);
        (LangevinSampler sampler, View<float> mu) = NewSampler(arena, NewDecoder(arena, nodes, shape));
        double flops = Flops(nodes, shape, squares: 3, edges: 2) * steps;
        return new Workload(flops, () => sampler.Sample(mu, ChainStart.Standard, steps, iteration: 0));
    }

    public static Workload Gradient(Arena arena, int nodes, DecoderShape shape)
    {
        Decoder decoder = NewDecoder(arena, nodes, shape);
        var gradient = new DecoderGradient(arena, decoder, NewSampler(arena, decoder).Sampler.Samples);
        return new Workload(Flops(nodes, shape, squares: 5, edges: 2), gradient.Compute);
    }

    public static Workload Likelihood(Arena arena, int nodes, DecoderShape shape)
    {
        Decoder decoder = NewDecoder(arena, nodes, shape);
        SampleBlock samples = NewSampler(arena, decoder).Sampler.Samples.Load(0);
        var scores = new SampleScores(decoder.Gram, samples, arena.Allocate<float>(samples.Count));
        var total = new MarginalLikelihood(scores, decoder.Attributes, decoder.Precision, arena.Allocate<float>(nodes));
        return new Workload(Flops(samples.Nodes, shape, squares: 2, edges: 1), () =>
        {
            arena.Backend.Run(scores);
            arena.Backend.Run(total);
        });
    }

    /// <summary>Of one pass over all samples, with so many hidden-by-hidden and latent-by-hidden products.</summary>
    private static double Flops(int nodes, DecoderShape shape, int squares, int edges) =>
        2.0 * nodes * Samples * shape.Width * ((squares * shape.Width) + (edges * shape.Latent));

    private static Decoder NewDecoder(Arena arena, int nodes, DecoderShape shape) =>
        new(
            arena,
            DecoderWeights.Uniform(shape, seed: 1, limit: 0.05),
            Upload(arena, nodes, shape.Outputs),
            nodes,
            precision: 2
        );

    private static (LangevinSampler Sampler, View<float> Mu) NewSampler(Arena arena, Decoder decoder)
    {
        var sampler = new LangevinSampler(arena, decoder, Samples, Vectors.Repeat(0.4f, decoder.Shape.Latent), seed: 1);
        View<float> mu = arena.Allocate<float>(decoder.Nodes * decoder.Shape.Stride);
        sampler.Sample(mu, ChainStart.Standard, steps: 1, iteration: 0);
        return (sampler, mu);
    }
}
