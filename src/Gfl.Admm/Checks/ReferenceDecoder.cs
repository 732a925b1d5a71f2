using Gfl.Kernels.Decoding;
using Gfl.Nn;

namespace Gfl.Admm.Checks;

/// <summary>The decoder straight from the paper's formulas, in double precision and without the Gram form.</summary>
internal sealed class ReferenceDecoder(DecoderWeights weights, double precision)
{
    private const int OutputLayer = DecoderWeights.Layers;

    /// <summary>In the padded layout of the weights.</summary>
    public double[] Parameters { get; } = Array.ConvertAll(weights.Values, value => (double)value);

    /// <summary>ln P(y | z).</summary>
    public double LogLikelihood(double[] y, double[] z)
    {
        double[] means = Layers(z)[OutputLayer];
        return means.Zip(y, LogDensity).Sum();
    }

    /// <summary>
    /// Returns grad ln P(y | z) in z, and adds <paramref name="share"/> times that in the parameters.
    /// </summary>
    public double[] Backpropagate(double[] y, double[] z, double[]? parameterGradient = null, double share = 0)
    {
        double[][] layers = Layers(z);
        double[] delta = [.. layers[OutputLayer].Zip(y, (mean, value) => precision * (value - mean))];
        for (int layer = OutputLayer; layer >= 1; layer--)
        {
            double[] inputs = layers[layer - 1];
            if (parameterGradient is not null)
            {
                AddLayerGradient(layer, inputs, delta, share, parameterGradient);
            }

            delta = Backward(layer, inputs, delta);
        }

        return delta;
    }

    /// <summary>z, the two hidden layers, and h(z).</summary>
    public double[][] Layers(double[] z)
    {
        double[][] layers = new double[OutputLayer + 1][];
        layers[0] = z;
        for (int layer = 1; layer <= OutputLayer; layer++)
        {
            layers[layer] = Forward(layer, layers[layer - 1]);
        }

        return layers;
    }

    private double LogDensity(double mean, double value)
    {
        double residual = value - mean;
        return (Math.Log(precision / (2 * Math.PI)) - (precision * residual * residual)) / 2;
    }

    private bool IsTanh => weights.Shape.Activation == Nonlinearity.Tanh;

    private double Activate(double sum) => IsTanh ? Math.Tanh(sum) : Math.Max(0, sum);

    /// <summary>Of the activation, where it has this value.</summary>
    private double SlopeAt(double value) => IsTanh ? 1 - (value * value) : Math.Sign(value);

    private double Weight(int layer, int output, int input) => Parameters[weights.WeightIndex(layer, output, input)];

    /// <summary>W inputs + b, through the activation in the hidden layers.</summary>
    private double[] Forward(int layer, double[] inputs)
    {
        double[] outputs = new double[weights.Outputs(layer)];
        for (int output = 0; output < outputs.Length; output++)
        {
            double product = 0;
            for (int input = 0; input < inputs.Length; input++)
            {
                product += Weight(layer, output, input) * inputs[input];
            }

            double sum = Parameters[weights.BiasIndex(layer, output)] + product;
            outputs[output] = layer == OutputLayer ? sum : Activate(sum);
        }

        return outputs;
    }

    /// <summary>
    /// W' delta, back through the activation that gave the inputs. The first layer's inputs had none.
    /// </summary>
    private double[] Backward(int layer, double[] inputs, double[] delta)
    {
        double[] below = new double[inputs.Length];
        for (int input = 0; input < inputs.Length; input++)
        {
            double slope = layer == 1 ? 1 : SlopeAt(inputs[input]);
            for (int output = 0; output < delta.Length; output++)
            {
                below[input] += slope * Weight(layer, output, input) * delta[output];
            }
        }

        return below;
    }

    private void AddLayerGradient(int layer, double[] inputs, double[] delta, double share, double[] gradient)
    {
        for (int output = 0; output < delta.Length; output++)
        {
            gradient[weights.BiasIndex(layer, output)] += share * delta[output];
            for (int input = 0; input < inputs.Length; input++)
            {
                gradient[weights.WeightIndex(layer, output, input)] += share * delta[output] * inputs[input];
            }
        }
    }
}
