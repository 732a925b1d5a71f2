namespace Gfl.Admm.Transforms;

/// <summary>How far out the fitted rows lay, to compare new rows with.</summary>
/// <param name="Distance">The edge of their <see cref="Distances"/>.</param>
/// <param name="Total">For counts, which lose it when prepared, the edge of their totals. Otherwise 0.</param>
internal sealed record Extent(double Distance, double Total)
{
    /// <summary>An edge leaves out this share of the rows, so that outliers do not set it.</summary>
    public const double ShareBeyondEdge = 0.01;

    public static Extent Learn(Preprocessor preprocessor, TableScan scan)
    {
        double total = preprocessor.Rows.Transform.IsOfCounts ? Edge(scan.Totals) : 0;
        return new Extent(Edge(Distances(preprocessor, scan.Sample)), total);
    }

    public static double Edge(double[] values) => ColumnSample.Of(values).Quantile(1 - ShareBeyondEdge);

    /// <summary>The root mean square of each prepared row, had it not been clipped.</summary>
    public static double[] Distances(Preprocessor preprocessor, AttributeTable table)
    {
        RowTransform unclipped = preprocessor.Rows with { WinsorLimits = null };
        var prepared = new PreparedRows(preprocessor with { Rows = unclipped }, table);
        double ofBackground = prepared.Background.Sum(value => (double)value * value);
        double[] distances = new double[table.Rows];
        for (int row = 0; row < distances.Length; row++)
        {
            distances[row] = Math.Sqrt(SumOfSquares(prepared, row, ofBackground) / preprocessor.Kept.Length);
        }

        return distances;
    }

    /// <summary>A missing value counts as its column's mean.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static double SumOfSquares(PreparedRows prepared, int row, double ofBackground)
    {
        ReadOnlySpan<double> values = prepared.Read(row, out ReadOnlySpan<int> columns);
        double stored = 0;
        double replaced = 0;
        for (int entry = 0; entry < values.Length; entry++)
        {
            double background = prepared.Background[columns[entry]];
            stored += double.IsNaN(values[entry]) ? 0 : values[entry] * values[entry];
            replaced += background * background;
        }

        bool isWhole = values.Length == prepared.Background.Length;
        return isWhole ? stored : stored + Math.Max(0, ofBackground - replaced);
    }
}
