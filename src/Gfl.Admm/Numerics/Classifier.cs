namespace Gfl.Admm.Numerics;

/// <summary>Everything needed to give a point its memberships.</summary>
/// <param name="Dimensions">Of a point.</param>
/// <param name="Discriminant">See <see cref="TiedGaussians.Discriminant"/>.</param>
/// <param name="Biases">The log of each cluster's prior odds.</param>
internal sealed record Classifier(int Dimensions, FloatMatrix Discriminant, float[] Biases)
{
    public int Clusters => Biases.Length;

    public Classifier WithEqualOdds() => this with { Biases = new float[Clusters] };

    /// <summary>[point][cluster]: the log-density plus the bias, up to a constant of the point.</summary>
    public FloatMatrix Scores(Backend backend, FloatMatrix points)
    {
        FloatMatrix scores = Terms(backend, points, firstDimension: 0);
        scores.AddToRows([.. Biases.Select((bias, cluster) => Discriminant[Dimensions][cluster] + bias)]);
        return scores;
    }

    /// <summary>[point][cluster]: what some of the dimensions, which follow each other, add to the scores.</summary>
    public FloatMatrix Terms(Backend backend, FloatMatrix values, int firstDimension) =>
        backend.Times(
            values,
            DoubleMatrix.Of(values.Columns, Clusters, (row, c) => Discriminant[firstDimension + row][c])
        );
}
