namespace Gfl.Admm.Auto;

/// <summary>
/// The model with h(z) = W z. The columns of W are orthogonal, so the latent dimensions are independent.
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

    /// <summary>|W_k|.</summary>
    public double Gain(int k) => Math.Sqrt(Variances[k] - Noise);

    /// <summary>
    /// Priors times this diagonal are what is clustered. A fit whitens the latent space, so that noise would weigh as
    /// much as signal, and (W'W)^(1/2) undoes that. Directions of words take the fourth root, or the few largest
    /// topics would decide every angle.
    /// </summary>
    public DoubleMatrix Metric(bool byDirection)
    {
        double power = byDirection ? 0.5 : 1;
        return DoubleMatrix.Of(Latent, Latent, (row, k) => row == k ? Math.Pow(Gain(k) / Gain(0), power) : 0);
    }

    public NodeEvidence Evidence(Backend backend, FloatMatrix features, float[] observed) =>
        new(backend.Times(features, Encoder), observed, Reliabilities);

    /// <summary>E(z | y), which lies between a node's prior mean and its least-squares coordinates.</summary>
    public FloatMatrix PosteriorMeans(NodeEvidence evidence, FloatMatrix mu)
    {
        FloatMatrix means = mu.Copy();
        for (int node = 0; node < mu.Rows; node++)
        {
            for (int k = 0; k < Latent; k++)
            {
                float weight = evidence.Observed[node] * evidence.Reliabilities[k];
                means[node][k] += weight * (evidence.Coordinates[node][k] - mu[node][k]);
            }
        }

        return means;
    }
}
