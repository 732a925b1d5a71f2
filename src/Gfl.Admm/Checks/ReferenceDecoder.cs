using Gfl.Nn;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>The decoder straight from the paper's formulas, in double precision and without the Gram form.</summary>
internal sealed class ReferenceDecoder(DecoderWeights weights, double precision)
{
    /// <summary>In the padded layout of the weights.</summary>
    public double[] Parameters { get; } = Array.ConvertAll(weights.Values, value => (double)value);

    /// <summary>ln P(y | z).</summary>
    public double LogLikelihood(double[] y, double[] z) =>
        Layers(z)[3]
            .Zip(y, (mean, value) =>
                (Math.Log(precision / (2 * Math.PI)) - (precision * (value - mean) * (value - mean))) / 2
            )
            .Sum();

    /// <summary>Returns grad ln P(y | z) in z, and adds <paramref name="share"/> times that in the parameters.</summary>
    public double[] Backpropagate(double[] y, double[] z, double[]? parameterGradient = null, double share = 0)
    {
        double[][] layers = Layers(z);
        double[] delta = [.. layers[3].Zip(y, (mean, value) => precision * (value - mean))];
        parameterGradient ??= new double[Parameters.Length];
        for (int layer = 3; layer >= 1; layer--)
        {
            double[] inputs = layers[layer - 1],
                below = new double[inputs.Length];
            for (int output = 0; output < delta.Length; output++)
            {
                parameterGradient[weights.BiasIndex(layer, output)] += share * delta[output];
                for (int input = 0; input < inputs.Length; input++)
                {
                    int index = weights.WeightIndex(layer, output, input);
                    parameterGradient[index] += share * delta[output] * inputs[input];
                    below[input] += layer == 1 || inputs[input] > 0 ? Parameters[index] * delta[output] : 0;
                }
            }

            delta = below;
        }

        return delta;
    }

    /// <summary>z, the two hidden layers, and h(z).</summary>
    public double[][] Layers(double[] z)
    {
        double[][] layers = [z, [], [], []];
        for (int layer = 1; layer <= 3; layer++)
        {
            layers[layer] = Times(weights.Outputs(layer), output =>
            {
                double sum =
                    Parameters[weights.BiasIndex(layer, output)]
                    + layers[layer - 1]
                        .Select((value, input) => Parameters[weights.WeightIndex(layer, output, input)] * value)
                        .Sum();
                return layer < 3 ? Math.Max(0, sum) : sum;
            });
        }

        return layers;
    }
}
