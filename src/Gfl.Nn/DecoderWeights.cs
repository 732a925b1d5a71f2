using Gfl.Kernels.Decoding;
using Gfl.Kernels.Randomness;

namespace Gfl.Nn;

/// <summary>A decoder's parameters on the host, addressed as the paper writes them: W[output, input].</summary>
internal sealed class DecoderWeights(DecoderShape shape, float[] values)
{
    /// <summary>Layers are numbered from 1, and the last gives the outputs.</summary>
    public const int Layers = 3;

    public DecoderWeights(DecoderShape shape)
        : this(shape, new float[shape.Parameters]) { }

    public DecoderShape Shape => shape;

    /// <summary>In the padded layout of <see cref="DecoderShape"/>.</summary>
    public float[] Values => values;

    /// <summary>Every weight and bias uniform in [-limit, limit].</summary>
    public static DecoderWeights Uniform(DecoderShape shape, int seed, double limit)
    {
        var weights = new DecoderWeights(shape);
        var random = new RandomStream(seed, RandomUse.Weights);
        foreach (int index in weights.UsedIndices())
        {
            weights.Values[index] = (float)(limit * ((2 * random.NextUniform()) - 1));
        }

        return weights;
    }

    public int Inputs(int layer) =>
        layer switch
        {
            1 => shape.Latent,
            2 => shape.Hidden1,
            _ => shape.Hidden2,
        };

    public int Outputs(int layer) =>
        layer switch
        {
            1 => shape.Hidden1,
            2 => shape.Hidden2,
            _ => shape.Outputs,
        };

    public ref float Weight(int layer, int output, int input) => ref values[WeightIndex(layer, output, input)];

    public ref float Bias(int layer, int output) => ref values[BiasIndex(layer, output)];

    /// <summary>The entries that are not padding: W1 by rows, b1, W2, b2, W3, b3.</summary>
    public IEnumerable<int> UsedIndices()
    {
        for (int layer = 1; layer <= Layers; layer++)
        {
            for (int output = 0; output < Outputs(layer); output++)
            {
                for (int input = 0; input < Inputs(layer); input++)
                {
                    yield return WeightIndex(layer, output, input);
                }
            }

            for (int output = 0; output < Outputs(layer); output++)
            {
                yield return BiasIndex(layer, output);
            }
        }
    }

    public int WeightIndex(int layer, int output, int input) =>
        layer switch
        {
            1 => (input * shape.Width) + output,
            2 => shape.W2 + (input * shape.Width) + output,
            _ => shape.W3 + (output * shape.Width) + input,
        };

    public int BiasIndex(int layer, int output) =>
        layer switch
        {
            1 => shape.B1 + output,
            2 => shape.B2 + output,
            _ => shape.B3 + output,
        };
}
