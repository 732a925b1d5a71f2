namespace Gfl.Admm.Transforms;

/// <summary>ln(1 + x / floor), which is defined at 0 and does not depend on a column's unit.</summary>
internal sealed record Logarithms(double[] Floors) : ColumnMap
{
    /// <summary>Half of this quantile of the positive values is small enough to leave most logs as they are.</summary>
    private const double LowQuantile = 0.05;

    /// <summary>A column with no positive value in the sample takes the floor of the whole table.</summary>
    public static Logarithms Learn(TableScan scan)
    {
        double common = Floor(scan.Positives) ?? 1;
        return new Logarithms(Array.ConvertAll(scan.Columns, column => Floor(column.Positives) ?? common));
    }

    /// <summary>The samples of the logs, with stray negative values as 0.</summary>
    public ColumnSample[] Of(ColumnSample[] columns) =>
        [.. columns.Select((sample, column) => sample.Mapped(value => Log(column, Math.Max(0, value))))];

    [MethodImpl(AggressiveOptimization)]
    public override void Apply(ReadOnlySpan<int> columns, Span<double> values)
    {
        for (int entry = 0; entry < values.Length; entry++)
        {
            values[entry] = Log(columns[entry], values[entry]);
        }
    }

    private static double? Floor(ColumnSample positives) =>
        positives.Count > 0 ? positives.Quantile(LowQuantile) / 2 : null;

    private double Log(int column, double value) => Math.Log(1 + (value / Floors[column]));
}
