namespace Gfl.Admm.Auto;

/// <summary>The priors under one penalty.</summary>
/// <param name="Priors">Along their principal axes, the widest first.</param>
/// <param name="Squares">The sum of squares along each axis.</param>
/// <param name="GetsRandomStarts">False for priors that are there only to show fine detail to a dendrogram.</param>
internal sealed record PriorsAtLambda(FloatMatrix Priors, double[] Squares, bool GetsRandomStarts)
{
    /// <summary>Of the widest axis' sum of squares. Below it an axis is rounding error.</summary>
    private const double MinShare = 1e-6;

    public static PriorsAtLambda AlongPrincipalAxes(Backend backend, FloatMatrix priors, bool getsRandomStarts)
    {
        Eigenpairs axes = backend.Cross(priors, priors).Eigen(priors.Columns);
        return new PriorsAtLambda(backend.Times(priors, axes.Vectors), axes.Values, getsRandomStarts);
    }

    /// <summary>What divides each of the first dimensions by a power of its spread.</summary>
    public float[] Scales(int dimensions, double whitening)
    {
        float[] scales = new float[dimensions];
        for (int axis = 0; axis < dimensions; axis++)
        {
            double share = Math.Max(MinShare, Squares[axis] / (Squares[0] + double.Epsilon));
            scales[axis] = (float)Math.Pow(share, -whitening / 2);
        }

        return scales;
    }
}
