using Gfl.Admm.Transforms;

namespace Gfl.Admm.Evaluation;

/// <summary>Markers are in the attributes' own units, except that rows of counts are scaled to one total.</summary>
/// <param name="Depth">That total, or null if the rows are not counts.</param>
internal readonly record struct MarkerUnits(double? Depth)
{
    /// <summary>It is not finite for a row without counts.</summary>
    public double ScaleOf(ReadOnlySpan<double> row) => Depth is double total ? total / RowTotals.Of(row, out _) : 1;

    /// <summary>[column][node].</summary>
    public float[][] Gather(AttributeTable table, int[] columns, int[] nodes)
    {
        float[][] gathered = Array.ConvertAll(columns, _ => new float[nodes.Length]);
        var ofColumn = new float[]?[table.Columns];
        foreach ((int column, float[] values) in columns.Zip(gathered))
        {
            ofColumn[column] = values;
        }

        foreach ((int place, int node) in nodes.Index())
        {
            ReadOnlySpan<double> values = table.ReadRow(node, out ReadOnlySpan<int> stored);
            double scale = ScaleOf(values);
            for (int entry = 0; entry < values.Length; entry++)
            {
                ofColumn[stored[entry]]?[place] = (float)(scale * values[entry]);
            }
        }

        return gathered;
    }
}
