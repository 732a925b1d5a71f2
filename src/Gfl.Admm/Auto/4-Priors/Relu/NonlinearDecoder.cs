using Gfl.Kernels.Decoding;
using Gfl.Nn;

namespace Gfl.Admm.Auto;

/// <summary>A ReLU decoder of the features, with what its sampler needs.</summary>
internal sealed record NonlinearDecoder(DecoderWeights Weights, double Noise, float[] StepSizes)
{
    private const int OutputLayer = 3;

    /// <summary>
    /// The same function as a linear decoder. Each step is the same share of its dimension's posterior variance,
    /// 1 / (1 + |W_k|^2 / noise).
    /// </summary>
    public static NonlinearDecoder From(LinearDecoder linear, AutoSettings settings)
    {
        float[] stepSizes = Array.ConvertAll(linear.Variances, variance =>
            (float)(settings.StepSize * linear.Noise / variance)
        );
        return new NonlinearDecoder(Network(linear, settings), linear.Noise, stepSizes);
    }

    /// <summary>
    /// The mean of h(z) under each prior, from the sigma points mu ± sqrt(d) e_k. It is exact for a linear h.
    /// </summary>
    public FloatMatrix Predict(Backend backend, FloatMatrix mu)
    {
        FloatMatrix activations = MeanActivations(backend, mu).WithOnes();
        return backend.Times(activations, DoubleMatrix.Of(activations.Columns, Weights.Shape.Outputs, OutputWeight));
    }

    /// <summary>Holds z as relu(z) - relu(-z). Spare neurons start random and unheard.</summary>
    private static DecoderWeights Network(LinearDecoder linear, AutoSettings settings)
    {
        (int first, int second) = settings.Hidden(linear.Latent);
        int needed = 2 * linear.Latent;
        Require.That(
            Math.Min(first, second) >= needed,
            $"the auto preset needs hidden widths of at least twice the latent dimension, {needed}, "
                + $"but got {first},{second}"
        );

        var shape = new DecoderShape(linear.Latent, first, second, linear.Axes.Rows);
        var weights = DecoderWeights.Uniform(shape, settings.Seed, limit: 1 / Math.Sqrt(linear.Latent));
        weights.Values.AsSpan(shape.W3).Clear();
        for (int k = 0; k < linear.Latent; k++)
        {
            Carry(weights, linear, k, neuron: 2 * k, sign: 1);
            Carry(weights, linear, k, neuron: (2 * k) + 1, sign: -1);
        }

        return weights;
    }

    /// <summary>Makes one neuron of each hidden layer carry relu(sign z_k) to the features.</summary>
    private static void Carry(DecoderWeights weights, LinearDecoder linear, int k, int neuron, int sign)
    {
        Connect(weights, layer: 1, neuron, input: k, weight: sign);
        Connect(weights, layer: 2, neuron, input: neuron, weight: 1);
        for (int feature = 0; feature < linear.Axes.Rows; feature++)
        {
            weights.Weight(OutputLayer, feature, neuron) = (float)(sign * linear.Axes[feature, k] * linear.Gain(k));
        }
    }

    /// <summary>Leaves a neuron with a single input and no bias.</summary>
    private static void Connect(DecoderWeights weights, int layer, int neuron, int input, float weight)
    {
        weights.Bias(layer, neuron) = 0;
        for (int other = 0; other < weights.Inputs(layer); other++)
        {
            weights.Weight(layer, neuron, other) = other == input ? weight : 0;
        }
    }

    /// <summary>The rows follow the padded last hidden layer, and then a 1 for the bias.</summary>
    private double OutputWeight(int row, int feature)
    {
        if (row < Weights.Shape.Hidden2)
        {
            return Weights.Weight(OutputLayer, feature, row);
        }

        return row == Weights.Shape.Width ? Weights.Bias(OutputLayer, feature) : 0;
    }

    private FloatMatrix SigmaPoints(FloatMatrix mu)
    {
        int latent = Weights.Shape.Latent;
        var points = new FloatMatrix(mu.Rows * 2 * latent, Weights.Shape.Stride);
        for (int node = 0; node < mu.Rows; node++)
        {
            for (int k = 0; k < latent; k++)
            {
                int above = 2 * ((node * latent) + k);
                mu[node].CopyTo(points[above]);
                mu[node].CopyTo(points[above + 1]);
                points[above][k] += MathF.Sqrt(latent);
                points[above + 1][k] -= MathF.Sqrt(latent);
            }
        }

        return points;
    }

    private FloatMatrix MeanActivations(Backend backend, FloatMatrix mu)
    {
        DecoderShape shape = Weights.Shape;
        using var arena = new Arena(backend);
        var points = new SampleStore(arena, mu.Rows, 2 * shape.Latent, shape.Stride);
        points.Upload(SigmaPoints(mu).Values);

        // The gradient's forward pass leaves each node's mean activations, whatever the features are.
        DeviceArray<float> noFeatures = arena.Allocate<float>((long)mu.Rows * shape.Outputs);
        var pass = new DecoderGradient(arena, new Decoder(arena, Weights, noFeatures, mu.Rows, precision: 1), points);
        pass.Compute();
        return new FloatMatrix(pass.Activations.Terms.ToArray(), shape.Width);
    }
}
