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
        FloatMatrix padded = right.Padded();
        var product = FloatMatrix.Unset(left.Rows, padded.Columns);
        using var rows = new PinnedArray<float>(left.Values);
        using var factor = new PinnedArray<float>(padded.Values);
        using var target = new PinnedArray<float>(product.Values);
        backend.Host.Run(new RowProduct(rows, left.Rows, left.Columns, factor, padded.Columns, target));
        return product.WithColumns(right.Columns);
    }

    /// <summary>left right.</summary>
    public static FloatMatrix Times(this Backend backend, SparseMatrix left, FloatMatrix right) =>
        backend.PowerTimes(left, power: 1, right);

    /// <summary>left^power right. Above 1, left must be square.</summary>
    public static FloatMatrix PowerTimes(this Backend backend, SparseMatrix left, int power, FloatMatrix right)
    {
        // Rows that are gathered at random are read faster from aligned memory.
        using var arena = new Arena(backend.Host);
        return DeviceMatrix.Upload(arena, right).AfterProducts(arena, left.Upload(arena), power).Download();
    }

    /// <summary>left' right.</summary>
    public static DoubleMatrix Cross(this Backend backend, FloatMatrix left, FloatMatrix right)
    {
        FloatMatrix padded = right.Padded();
        using var arena = new Arena(backend.Host);
        using var leftRows = new PinnedArray<float>(left.Values);
        using var rightRows = new PinnedArray<float>(padded.Values);
        var sums = new RowReduction(arena, CrossProduct.BlocksFor(left.Rows), left.Columns * padded.Columns);
        arena.Backend.Run(new CrossProduct(leftRows, left.Columns, rightRows, padded.Columns, left.Rows, sums.Terms));
        return new FloatMatrix(sums.Sum().ToArray(), padded.Columns).ToDoubles(left.Columns, right.Columns);
    }

    /// <summary>Of each row.</summary>
    public static FloatMatrix Softmax(this Backend backend, FloatMatrix logOdds)
    {
        using var arena = new Arena(backend.Host);
        backend.Cancellation.ThrowIfCancellationRequested();
        int width = SoftmaxRules.WidthFor(logOdds.Columns);
        var memberships = new FloatMatrix(logOdds.Rows, width);
        using var target = new PinnedArray<float>(memberships.Values);
        View<float> scores = arena.Share(logOdds.WithColumns(width).Values);
        var flat = new LabelOdds(arena.Allocate<float>(LabelOdds.Length(width)), width);
        DeviceArray<float> changes = arena.AllocateUnset<float>(logOdds.Rows);
        arena.Backend.Run(
            new MeanFieldStep(logOdds.Rows, logOdds.Columns, scores, scores, flat, Scale: 0, Step: 1, target, changes)
        );
        return memberships.WithColumns(logOdds.Columns);
    }
}
