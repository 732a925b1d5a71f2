namespace Gfl.IO.Spatial;

/// <summary>Coordinates that are pairs of longitude and latitude.</summary>
internal static class Degrees
{
    public const int SphereDimensions = 3;

    private const double MaxLongitude = 360;
    private const double MaxLatitude = 90;

    public static bool CouldBe(ReadOnlySpan<double> point) =>
        point is [>= -MaxLongitude and <= MaxLongitude, >= -MaxLatitude and <= MaxLatitude];

    /// <summary>Points on the unit sphere: straight lines through it rank neighbours as great circles do.</summary>
    public static double[] OnSphere(double[] pairs)
    {
        int count = pairs.Length / 2;
        double[] points = new double[SphereDimensions * count];
        for (int place = 0; place < count; place++)
        {
            double longitude = double.DegreesToRadians(pairs[2 * place]);
            double latitude = double.DegreesToRadians(pairs[(2 * place) + 1]);
            Span<double> point = points.AsSpan(SphereDimensions * place, SphereDimensions);
            point[0] = Math.Cos(latitude) * Math.Cos(longitude);
            point[1] = Math.Cos(latitude) * Math.Sin(longitude);
            point[2] = Math.Sin(latitude);
        }

        return points;
    }
}
