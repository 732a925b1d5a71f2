using Gfl.Admm.Transforms;

namespace Gfl.Admm.Auto;

/// <summary>Prepared rows with all their zeros written out, for the dense products.</summary>
internal sealed class DenseRows : ILoadedRows
{
    private readonly Arena arena;
    private readonly DeviceMatrix values;
    private CrossSums? crossSums;

    public DenseRows(Arena arena, Preprocessor preprocessor, AttributeTable table, int[] nodes)
    {
        this.arena = arena;
        Gaps = new int[nodes.Length][];
        values = new DeviceMatrix(arena, nodes.Length, preprocessor.Kept.Length);
        values.Fill(() => Maker(new PreparedRows(preprocessor, table), nodes));
    }

    public int[]?[] Gaps { get; }

    /// <summary>X'X.</summary>
    public FloatMatrix Scatter() => CrossSums.Scatter(arena.Backend, values);

    public void Multiply(DeviceMatrix axes, DeviceMatrix scores) => scores.SetProduct(values, axes);

    public void MultiplyTransposed(DeviceMatrix scores, DeviceMatrix axes)
    {
        crossSums ??= new CrossSums(arena, values.Rows, values.Width, scores.Width);
        crossSums.Into(axes, values, scores);
    }

    private DeviceMatrix.RowMaker Maker(PreparedRows prepared, int[] nodes)
    {
        var gaps = new GapList(values.Columns);
        return (row, target) =>
        {
            bool hasGaps = prepared.ReadDense(nodes[row], target);
            for (int column = 0; hasGaps && column < target.Length; column++)
            {
                target[column] = gaps.Known(target[column], column);
            }
            Gaps[row] = gaps.EndRow();
        };
    }
}
