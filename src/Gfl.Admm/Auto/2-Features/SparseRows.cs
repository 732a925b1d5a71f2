using Gfl.Admm.Transforms;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Auto;

/// <summary>
/// Prepared rows that stay sparse, centring included, as the product of two sparse matrices. In the first, a row holds
/// its differences from the background, and a 1 in an extra last column. The second turns that 1 into the background.
/// </summary>
internal sealed class SparseRows : ILoadedRows
{
    private readonly Arena arena;
    private readonly SparseMatrix differences;
    private readonly SparseMatrix completion;
    private readonly SparseView deviceDifferences;
    private readonly SparseView deviceCompletion;
    private (SparseView Differences, SparseView Completion)? transposed;

    /// <summary>What lies between the two products.</summary>
    private DeviceMatrix? between;

    public SparseRows(Arena arena, Preprocessor preprocessor, AttributeTable table, int[] nodes)
    {
        this.arena = arena;
        var prepared = new PreparedRows(preprocessor, table);
        var gaps = new GapList(prepared.Background.Length);
        Gaps = new int[nodes.Length][];
        differences = new SparseMatrix(capacity: nodes.Sum(node => table.ReadRow(node, out _).Length + 1));
        for (int row = 0; row < nodes.Length; row++)
        {
            Append(prepared, nodes[row], gaps);
            Gaps[row] = gaps.EndRow();
        }

        completion = Completion(prepared.Background);
        deviceDifferences = differences.Upload(arena);
        deviceCompletion = completion.Upload(arena);
    }

    public int[]?[] Gaps { get; }

    public void Multiply(DeviceMatrix axes, DeviceMatrix scores)
    {
        DeviceMatrix extended = Between(like: axes);
        extended.SetProduct(deviceCompletion, axes);
        scores.SetProduct(deviceDifferences, extended);
    }

    public void MultiplyTransposed(DeviceMatrix scores, DeviceMatrix axes)
    {
        transposed ??= (
            differences.Transposed(arena.Backend, completion.Rows).Upload(arena),
            completion.Transposed(arena.Backend, axes.Rows).Upload(arena)
        );
        DeviceMatrix extended = Between(like: axes);
        extended.SetProduct(transposed.Value.Differences, scores);
        axes.SetProduct(transposed.Value.Completion, extended);
    }

    /// <summary>The identity, and below it the background.</summary>
    private static SparseMatrix Completion(float[] background)
    {
        var matrix = new SparseMatrix(capacity: 2 * background.Length);
        for (int column = 0; column < background.Length; column++)
        {
            matrix.Add(column, 1);
            matrix.EndRow();
        }
        for (int column = 0; column < background.Length; column++)
        {
            matrix.Add(column, background[column]);
        }
        matrix.EndRow();
        return matrix;
    }

    private DeviceMatrix Between(DeviceMatrix like)
    {
        if (between?.Width != like.Width)
        {
            between = like.Like(arena, completion.Rows);
        }
        return between;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Append(PreparedRows prepared, int node, GapList gaps)
    {
        float[] background = prepared.Background;
        ReadOnlySpan<double> values = prepared.Read(node, out ReadOnlySpan<int> columns);
        bool isWhole = values.Length == background.Length;
        for (int entry = 0; entry < values.Length; entry++)
        {
            int column = columns[entry];
            differences.Add(column, gaps.Known((float)values[entry], column) - (isWhole ? 0 : background[column]));
        }
        differences.Add(background.Length, isWhole ? 0 : 1);
        differences.EndRow();
    }
}
