namespace Gfl.Kernels.Backends;

/// <summary>A table of terms and the launches that add its rows up, in an order that depends on its shape alone.</summary>
internal sealed class RowReduction
{
    private readonly Backend backend;
    private readonly int rows;
    private readonly int columns;
    private readonly DeviceArray<float> levels;

    public RowReduction(Arena arena, int rows, int columns)
    {
        (backend, this.rows, this.columns) = (arena.Backend, Math.Max(rows, 1), columns);
        Terms = arena.Allocate<float>((long)this.rows * columns);
        Total = arena.Allocate<float>(columns);
        levels = arena.Allocate<float>(2L * Sizes.CeilingDivide(this.rows, SumRows.Radix) * columns);
    }

    /// <summary>[row][column], for a kernel to fill.</summary>
    public DeviceArray<float> Terms { get; }

    /// <summary>[column], valid after <see cref="Sum"/>.</summary>
    public DeviceArray<float> Total { get; }

    public DeviceArray<float> Sum()
    {
        View<float> source = Terms,
            target = levels;
        int remaining = rows;
        while (remaining > SumRows.Radix)
        {
            var level = new SumRows(source, remaining, columns, target);
            backend.Map(level);
            (source, target, remaining) = (target, target.Row(level.Rows, columns), level.Rows);
        }

        backend.Map(new SumRows(source, remaining, columns, Total));
        return Total;
    }
}
