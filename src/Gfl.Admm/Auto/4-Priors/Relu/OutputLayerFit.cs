using Gfl.Admm.Fitting;
using Gfl.Nn;

namespace Gfl.Admm.Auto;

/// <summary>The loss is quadratic in W3 and b3, so one Newton step solves for them, and gives the noise too.</summary>
/// <param name="features">Of this shard's nodes.</param>
internal sealed class OutputLayerFit(
    Decoder decoder,
    DecoderGradient gradient,
    FloatMatrix features,
    AutoSettings settings,
    Shards shards
)
{
    private const int OutputLayer = 3;

    /// <summary>For each node. It holds dead and twin neurons still.</summary>
    private const double Ridge = 0.01;

    private readonly double nodes = shards.Sum(features.Rows);
    private readonly double featureSquares = shards.Sum(features.Values.Sum(value => (double)value * value));

    public void Solve()
    {
        gradient.Compute();
        shards.Sum(gradient.Values);
        DecoderWeights weights = decoder.Download();
        float[] slopes = gradient.Values.ToArray();
        DoubleMatrix curvature = Curvature();
        var damped = DoubleMatrix.Of(curvature.Rows, curvature.Rows, (i, j) =>
            curvature[i, j] + (i == j ? Ridge * nodes : 0)
        );
        damped.Factor();

        double residualSquares = featureSquares;
        for (int feature = 0; feature < decoder.Shape.Outputs; feature++)
        {
            int[] entries = EntriesOf(weights, feature);
            double[] row = Array.ConvertAll(entries, entry => (double)weights.Values[entry]);
            double[] step = Array.ConvertAll(entries, entry => (double)slopes[entry] / decoder.Precision);
            residualSquares += (2 * Vectors.Dot(row, step)) - QuadraticForm(curvature, row);

            damped.Solve(step);
            for (int index = 0; index < entries.Length; index++)
            {
                weights.Values[entries[index]] -= (float)step[index];
            }
        }

        UpdateNoise(residualSquares);
        decoder.Parameters.Write(weights.Values);
        decoder.Refresh();
    }

    /// <summary>The places of one feature's weights, and then of its bias.</summary>
    private static int[] EntriesOf(DecoderWeights weights, int feature)
    {
        IEnumerable<int> neurons = Enumerable.Range(0, weights.Shape.Hidden2);
        IEnumerable<int> places = neurons.Select(neuron => weights.WeightIndex(OutputLayer, feature, neuron));
        return [.. places, weights.BiasIndex(OutputLayer, feature)];
    }

    private static double QuadraticForm(DoubleMatrix matrix, double[] vector) =>
        vector.Select((value, row) => value * Vectors.Dot(vector, matrix.Row(row))).Sum();

    /// <summary>The sum over nodes of E(a a'), where a is the last hidden layer followed by a 1.</summary>
    private DoubleMatrix Curvature()
    {
        float[] products = gradient.ReadActivationProducts();
        float[] totals = gradient.Activations.Total.ToArray();
        shards.Sum(products);
        shards.Sum(totals);

        int bias = decoder.Shape.Hidden2;
        return DoubleMatrix.Of(bias + 1, bias + 1, Entry);

        double Entry(int i, int j)
        {
            if (i < bias && j < bias)
            {
                return products[(i * decoder.Shape.Width) + j] / settings.Samples;
            }

            return i == j ? nodes : totals[Math.Min(i, j)];
        }
    }

    /// <summary>The step sizes were set for the starting noise, so it may rise but not fall.</summary>
    private void UpdateNoise(double residualSquares)
    {
        if (settings.NoiseVariance is null)
        {
            double precision = nodes * decoder.Shape.Outputs / Math.Max(residualSquares, 1e-30);
            decoder.Precision = (float)Math.Min(decoder.Precision, precision);
        }
    }
}
