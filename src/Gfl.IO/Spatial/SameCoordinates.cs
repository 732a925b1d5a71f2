using MathNet.Numerics.Statistics;

namespace Gfl.IO.Spatial;

/// <summary>Whether two sets of coordinates are the same places in another projection, unit or rotation.</summary>
internal static class SameCoordinates
{
    /// <summary>
    /// Two projections explain at least this share of each other's variance, and other variables seldom.
    /// </summary>
    private const double MinExplained = 0.9;

    public static bool Agree(NodeCoordinates first, NodeCoordinates second)
    {
        int[] known = [.. Enumerable.Range(0, first.Count).Where(row => first.IsKnown(row) && second.IsKnown(row))];
        double[] Axis(NodeCoordinates coordinates, int axis) =>
            Array.ConvertAll(known, row => coordinates.PointOf(row)[axis]);

        double[] x = Axis(first, 0);
        double[] y = Residuals(Axis(first, 1), x);
        bool IsExplained(double[] axis) =>
            Residuals(Residuals(axis, x), y).PopulationVariance() <= (1 - MinExplained) * axis.PopulationVariance();

        return IsExplained(Axis(second, 0)) && IsExplained(Axis(second, 1));
    }

    /// <summary>Of a straight line through the values, against the regressor.</summary>
    private static double[] Residuals(double[] values, double[] regressor)
    {
        double spread = regressor.PopulationVariance();
        double slope = spread > 0 ? values.PopulationCovariance(regressor) / spread : 0;
        return [.. values.Zip(regressor, (value, other) => value - (slope * other))];
    }
}
