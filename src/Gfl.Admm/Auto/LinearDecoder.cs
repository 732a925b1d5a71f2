using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using Gfl.Nn;

namespace Gfl.Admm.Auto;

/// <summary>
/// The warm start: the model with h(z) = W z, in closed form. The columns of W are orthogonal, so the latent dimensions
/// are independent and each has its own Langevin step size.
/// </summary>
/// <param name="Axes">The directions of W's columns, [feature][dimension].</param>
/// <param name="Variances">Of the features along each axis around their prior's prediction: |W_k|^2 + Noise.</param>
/// <param name="Noise">The variance that the decoder leaves unexplained in any direction.</param>
internal sealed record LinearDecoder(DoubleMatrix Axes, double[] Variances, double Noise)
{
    public int Latent => Axes.Columns;

    /// <summary>The precision of each least-squares coordinate as an estimate of mu.</summary>
    public float[] Reliabilities => Array.ConvertAll(Variances, variance => (float)(1 - (Noise / variance)));

    /// <summary>Features times this are the least-squares coordinates.</summary>
    public DoubleMatrix Encoder => DoubleMatrix.Of(Axes.Rows, Latent, (feature, k) => Axes[feature, k] / Gain(k));

    /// <summary>W', [dimension][feature].</summary>
    public DoubleMatrix Loadings => DoubleMatrix.Of(Latent, Axes.Rows, (k, feature) => Axes[feature, k] * Gain(k));

    /// <summary>
    /// The axes are those along which neighbourhoods differ most. Most neighbours share a prior, so the differences
    /// across edges measure the spread of a node around its own.
    /// </summary>
    public static LinearDecoder Learn(
        Backend backend,
        Graph graph,
        FloatMatrix features,
        float[] observed,
        AutoSettings settings,
        bool useGraph
    )
    {
        int latent = Math.Min(settings.Latent(graph.Nodes), features.Columns);
        FloatMatrix smooth = features;
        if (useGraph && settings.Uses(Ablation.GraphAxes))
        {
            SparseMatrix average = GraphOperators.Averaging(graph);
            smooth = backend.Times(average, backend.Times(average, features));
        }

        DoubleMatrix subspace = backend.Cross(smooth, smooth).Eigen(latent).Vectors;
        DoubleMatrix spread = Spread(backend, graph, features, observed, useGraph);
        (double[] variances, DoubleMatrix rotation) = (subspace.Transposed() * spread * subspace).Eigen(latent);
        variances = Array.ConvertAll(variances, variance => Math.Max(variance, 1e-6 * variances[0]));
        double outside = Enumerable.Range(0, spread.Rows).Sum(feature => spread[feature, feature]) - variances.Sum();
        double noise = settings.NoiseVariance
            ?? Math.Clamp(
                features.Columns > latent ? outside / (features.Columns - latent) : variances[^1],
                variances[^1] / 20,
                variances[^1] / 2
            );
        return new(
            subspace * rotation,
            Array.ConvertAll(variances, variance => Math.Max(variance, 1.1 * noise)),
            noise
        );
    }

    /// <summary>|W_k|.</summary>
    public double Gain(int k) => Math.Sqrt(Variances[k] - Noise);

    /// <summary>E(z | y), which lies between a node's prior mean and its least-squares coordinates.</summary>
    public FloatMatrix PosteriorMeans(FloatMatrix coordinates, float[] observed, FloatMatrix mu)
    {
        float[] reliabilities = Reliabilities;
        return new(
            [
                .. mu.Values.Select(
                    (mean, entry) =>
                        mean
                        + (
                            observed[entry / Latent]
                            * reliabilities[entry % Latent]
                            * (coordinates.Values[entry] - mean)
                        )
                ),
            ],
            Latent
        );
    }

    /// <summary>
    /// The same function as a ReLU network, by relu(z) - relu(-z) = z. Spare neurons start random and unheard.
    /// </summary>
    public DecoderWeights ToNetwork((int First, int Second) hidden, int seed)
    {
        Require.That(
            Math.Min(hidden.First, hidden.Second) >= 2 * Latent,
            $"the auto preset needs hidden widths of at least twice the latent dimension, {2 * Latent}, "
                + $"but got {hidden.First},{hidden.Second}"
        );
        var weights = DecoderWeights.Uniform(
            new(Latent, hidden.First, hidden.Second, Axes.Rows),
            seed,
            1 / Math.Sqrt(Latent)
        );
        Array.Clear(weights.Values, weights.Shape.W3, weights.Values.Length - weights.Shape.W3);
        for (int neuron = 0; neuron < 2 * Latent; neuron++)
        {
            (int k, int sign) = (neuron / 2, neuron % 2 == 0 ? 1 : -1);
            for (int layer = 1; layer <= 2; layer++)
            {
                weights.Bias(layer, neuron) = 0;
                for (int input = 0; input < weights.Inputs(layer); input++)
                {
                    weights.Weight(layer, neuron, input) =
                        layer == 1 ? (input == k ? sign : 0) : (input == neuron ? 1 : 0);
                }
            }

            for (int feature = 0; feature < Axes.Rows; feature++)
            {
                weights.Weight(3, feature, neuron) = (float)(sign * Axes[feature, k] * Gain(k));
            }
        }

        return weights;
    }

    /// <summary>
    /// Half the mean outer product of the differences across edges. A trace of the total covariance keeps it positive.
    /// </summary>
    private static DoubleMatrix Spread(
        Backend backend,
        Graph graph,
        FloatMatrix features,
        float[] observed,
        bool useGraph
    )
    {
        DoubleMatrix total = backend.Cross(features, features);
        double pairs = Enumerable
            .Range(0, graph.Edges)
            .Sum(edge => (double)observed[graph.GetEdge(edge).Source] * observed[graph.GetEdge(edge).Target]);
        if (!useGraph || pairs == 0)
        {
            return DoubleMatrix.Of(total.Rows, total.Rows, (i, j) => total[i, j] / features.Rows);
        }

        SparseMatrix laplacian = GraphOperators.OnEdges(
            graph,
            (node, neighbour, _) => -observed[node] * observed[neighbour],
            (_, sum) => -sum
        );
        DoubleMatrix differences = backend.Cross(features, backend.Times(laplacian, features));
        return DoubleMatrix.Of(total.Rows, total.Rows, (i, j) =>
            (differences[i, j] / (2 * pairs)) + (1e-4 * total[i, j] / features.Rows)
        );
    }
}
