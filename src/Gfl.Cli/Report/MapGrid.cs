namespace Gfl.Cli.Report;

/// <summary>Fits points to a square grid of whole numbers.</summary>
internal sealed class MapGrid
{
    private const int Side = 8000;
    private const double MinExtent = 1e-300;

    /// <summary>A screen cannot tell apart vertices that are no more steps of the grid from each other.</summary>
    private const int UnseenSteps = 3;

    private readonly double left;
    private readonly double bottom;
    private readonly double scale;

    /// <summary>The length of a unit of x in units of y. Degrees of longitude shrink towards the poles.</summary>
    private readonly double stretch;

    public MapGrid(IEnumerable<MapPoint> points, bool inDegrees)
    {
        left = points.Min(point => point.X);
        bottom = points.Min(point => point.Y);
        double right = points.Max(point => point.X);
        double top = points.Max(point => point.Y);

        stretch = inDegrees ? Math.Cos(double.DegreesToRadians((top + bottom) / 2)) : 1;
        double extent = Math.Max(stretch * (right - left), top - bottom);
        scale = Side / Math.Max(MinExtent, extent);
    }

    /// <summary>[point][x, y].</summary>
    public List<int> Snap(MapPoint[] points)
    {
        var snapped = new List<int>(2 * points.Length);
        foreach (MapPoint point in points)
        {
            snapped.Add(X(point));
            snapped.Add(Y(point));
        }

        return snapped;
    }

    /// <summary>[vertex][x, y], less the vertices that a screen could not tell from the one before.</summary>
    public List<int> SnapRing(MapPoint[] ring)
    {
        List<int> kept = [];
        foreach (MapPoint vertex in ring)
        {
            int x = X(vertex);
            int y = Y(vertex);
            if (kept.Count == 0 || Math.Abs(x - kept[^2]) + Math.Abs(y - kept[^1]) > UnseenSteps)
            {
                kept.Add(x);
                kept.Add(y);
            }
        }

        return kept;
    }

    private int X(MapPoint point) => (int)Math.Round((point.X - left) * stretch * scale);

    private int Y(MapPoint point) => (int)Math.Round((point.Y - bottom) * scale);
}
