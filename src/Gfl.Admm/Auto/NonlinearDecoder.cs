using Gfl.Admm.Numerics;
using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Decoding;
using Gfl.Nn;

namespace Gfl.Admm.Auto;

/// <summary>A ReLU decoder of the features, with what its sampler needs.</summary>
internal sealed record NonlinearDecoder(DecoderWeights Weights, double Noise, float[] StepSizes)
{
    private const int NodesPerTrip = 1 << 14;

    /// <summary>Each step is the same share of its dimension's posterior variance, 1 / (1 + |W_k|^2 / noise).</summary>
    public static NonlinearDecoder From(LinearDecoder linear, AutoSettings settings) =>
        new(
            linear.ToNetwork(settings.Hidden(linear.Latent), settings.Seed),
            linear.Noise,
            Array.ConvertAll(linear.Variances, variance => (float)(settings.StepSize * linear.Noise / variance))
        );

    /// <summary>
    /// The mean of h(z) under each prior, from the sigma points mu ± sqrt(d) e_k. It is exact for a linear h.
    /// </summary>
    public FloatMatrix Predict(Backend backend, FloatMatrix mu)
    {
        DecoderShape shape = Weights.Shape;
        var outputLayer = DoubleMatrix.Of(Sizes.RoundUp(shape.Width + 1, 4), shape.Outputs, (neuron, feature) => neuron
            < shape.Hidden2
                ? Weights.Weight(3, feature, neuron)
            : neuron == shape.Width ? Weights.Bias(3, feature)
            : 0);
        var predicted = new FloatMatrix(mu.Rows, shape.Outputs);
        for (int first = 0; first < mu.Rows; first += NodesPerTrip)
        {
            FloatMatrix means = MeanActivations(
                backend,
                mu.Select([.. Enumerable.Range(first, Math.Min(NodesPerTrip, mu.Rows - first))])
            );
            backend.Times(means.WithOnes(), outputLayer).Values.CopyTo(predicted.Values, first * shape.Outputs);
        }

        return predicted;
    }

    private FloatMatrix MeanActivations(Backend backend, FloatMatrix mu)
    {
        DecoderShape shape = Weights.Shape;
        int perNode = 2 * shape.Latent;
        var points = new FloatMatrix(mu.Rows * perNode, shape.Stride);
        for (int point = 0; point < points.Rows; point++)
        {
            mu[point / perNode].CopyTo(points[point]);
            points[point][point % perNode / 2] += (point % 2 == 0 ? 1 : -1) * MathF.Sqrt(shape.Latent);
        }

        using var arena = new Arena(backend);
        var store = new SampleStore(arena, mu.Rows, perNode, shape.Stride);
        store.Upload(points.Values);
        var pass = new DecoderGradient(
            arena,
            new Decoder(arena, Weights, arena.Allocate<float>((long)mu.Rows * shape.Outputs), mu.Rows, 1),
            store
        );
        pass.Compute();
        return new(pass.Activations.Terms.ToArray(), shape.Width);
    }
}
