namespace Gfl.Kernels.Backends;

/// <summary>A table of terms and the launches that add its rows up, in an order set by its shape alone.</summary>
internal sealed class RowReduction
{
    private readonly Backend backend;
    private readonly int rows;
    private readonly int columns;
    private readonly DeviceArray<float> levels;

    public RowReduction(Arena arena, int rows, int columns)
    {
        backend = arena.Backend;
        this.rows = Math.Max(rows, 1);
        this.columns = columns;
        Terms = arena.Allocate<float>((long)this.rows * columns);
        Total = arena.Allocate<float>(columns);

        // The levels of the tree lie end to end, and together take at most twice the first.
        levels = arena.Allocate<float>(2L * Sizes.CeilingDivide(this.rows, SumRows.Radix) * columns);
    }

    /// <summary>[row][column], for a kernel to fill.</summary>
    public DeviceArray<float> Terms { get; }

    /// <summary>[column], valid after <see cref="Sum"/>.</summary>
    public DeviceArray<float> Total { get; }

    public DeviceArray<float> Sum()
    {
        SumInto(Total);
        return Total;
    }

    /// <summary>Leaves the total elsewhere, so that several can be read at once.</summary>
    /// <param name="total">[column].</param>
    /// <param name="inUse">The columns of the terms, if they were written with fewer than there is room for.</param>
    public void SumInto(View<float> total, int? inUse = null)
    {
        int width = inUse ?? columns;
        View<float> source = Terms;
        View<float> target = levels;
        int remaining = rows;
        while (remaining > SumRows.Radix)
        {
            var level = new SumRows(source, remaining, width, target);
            backend.Map(level);
            source = target;
            target = target.Row(level.Rows, width);
            remaining = level.Rows;
        }

        backend.Map(new SumRows(source, remaining, width, total));
    }
}
