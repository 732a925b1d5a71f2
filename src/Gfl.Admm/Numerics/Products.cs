using Gfl.Kernels.Clustering;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Numerics;

/// <summary>
/// Products of the host's tables, in place on the back end's <see cref="Backend.Host"/>. Work that is repeated keeps
/// its tables on the device instead, as a <see cref="DeviceMatrix"/>.
/// </summary>
internal static class Products
{
    /// <summary>left right.</summary>
    public static FloatMatrix Times(this Backend backend, FloatMatrix left, DoubleMatrix right) =>
        backend.Times(left, right.ToFloats());

    /// <summary>left right.</summary>
    public static FloatMatrix Times(this Backend backend, FloatMatrix left, FloatMatrix right)
    {
        using var arena = new Arena(backend.Host);
        int width = FloatMatrix.Padded(right.Columns);
        var product = new Output(arena, left.Rows, right.Columns, width);
        View<float> factor = arena.Share(right, width);
        arena.Backend.Run(
            new RowProduct(arena.Share(left.Values), left.Rows, left.Columns, factor, width, product.View)
        );
        return product.Read();
    }

    /// <summary>left right.</summary>
    public static FloatMatrix Times(this Backend backend, SparseMatrix left, FloatMatrix right)
    {
        // Rows that are gathered at random are read faster from aligned memory.
        using var arena = new Arena(backend.Host);
        return DeviceMatrix.Upload(arena, right).LeftMultiplied(arena, left).Download();
    }

    /// <summary>left' right.</summary>
    public static DoubleMatrix Cross(this Backend backend, FloatMatrix left, FloatMatrix right)
    {
        using var arena = new Arena(backend.Host);
        int width = FloatMatrix.Padded(right.Columns);
        return new CrossSums(arena, left.Rows, left.Columns, width).Read(
            ColumnRange.All(arena.Share(left.Values), left.Columns),
            ColumnRange.All(arena.Share(right, width), width),
            left.Columns,
            right.Columns
        );
    }

    /// <summary>Of each row, after it is multiplied by the inverse temperature.</summary>
    public static FloatMatrix Softmax(this Backend backend, FloatMatrix logOdds, double inverseTemperature = 1)
    {
        using var arena = new Arena(backend.Host);
        backend.Cancellation.ThrowIfCancellationRequested();
        int width = SoftmaxRules.WidthFor(logOdds.Columns);
        var memberships = new Output(arena, logOdds.Rows, logOdds.Columns, width);
        memberships.Clear();
        (int, int) shape = (logOdds.Rows, logOdds.Columns);
        WriteSoftmax(arena, shape, arena.Share(logOdds, width), biases: [], inverseTemperature, memberships.View);
        return memberships.Read();
    }

    /// <summary>Of each row plus the biases, on the arena's device. The rows have the width of memberships.</summary>
    public static DeviceMatrix Softmax(this Arena arena, DeviceMatrix logOdds, float[] biases)
    {
        DeviceMatrix memberships = logOdds.Like(arena);
        memberships.Values.Clear();
        WriteSoftmax(arena, (logOdds.Rows, logOdds.Columns), logOdds, biases, inverseTemperature: 1, memberships);
        return memberships;
    }

    /// <summary>For rows that nobody changes while the arena lives. Only padding makes the CPU copy them.</summary>
    public static View<float> Share(this Arena arena, FloatMatrix rows, int width) =>
        width == rows.Columns ? arena.Share(rows.Values) : DeviceMatrix.Upload(arena, rows, width);

    /// <summary>
    /// A whole step of mean field from zeros, with the log-odds as its field and those zeros as its scores.
    /// </summary>
    private static void WriteSoftmax(
        Arena arena,
        (int Rows, int Columns) shape,
        View<float> logOdds,
        float[] biases,
        double inverseTemperature,
        View<float> zeros
    )
    {
        int width = SoftmaxRules.WidthFor(shape.Columns);
        var prior = new LabelOdds(arena.Share(LabelOdds.Pack(biases, inverseTemperature, width)), width);
        DeviceArray<float> changes = arena.AllocateUnset<float>(shape.Rows);
        arena.Backend.Run(
            new MeanFieldStep(shape.Rows, shape.Columns, zeros, logOdds, prior, Scale: 1, Step: 1, zeros, changes)
        );
    }

    /// <summary>Where a kernel writes a matrix: straight into it, unless its rows need padding.</summary>
    private readonly struct Output
    {
        private readonly FloatMatrix? direct;
        private readonly DeviceMatrix? padded;

        public Output(Arena arena, int rows, int columns, int width)
        {
            if (width == columns)
            {
                direct = FloatMatrix.Unset(rows, columns);
                View = arena.Share(direct.Values);
            }
            else
            {
                padded = new DeviceMatrix(arena, rows, columns, width);
                View = padded;
            }
        }

        public View<float> View { get; }

        public void Clear()
        {
            direct?.Values.AsSpan().Clear();
            padded?.Values.Clear();
        }

        public FloatMatrix Read() => direct ?? padded!.Download();
    }
}
