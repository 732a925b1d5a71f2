using Gfl.Admm.Numerics;
using Gfl.Admm.Sharding;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Linear;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Features;

/// <summary>Exact for narrow tables, and otherwise by randomised subspace iteration on rows that stay sparse.</summary>
internal static class PrincipalAxes
{
    public const int MostAxes = 48;

    private const int SearchedAxes = 64;
    private const int Rounds = 14;
    private const int MostExactColumns = 200;
    private const int MostRows = 20_000;
    private const int MostEntries = 1 << 25;

    /// <summary>An axis with less than this share of the first one's variance is rounding error.</summary>
    private const double NegligibleVariance = 1e-6;

    /// <summary>The leading axes, as rows.</summary>
    public static DoubleMatrix Learn(
        Backend backend,
        Preprocessor preprocessor,
        AttributeTable table,
        int seed,
        Shards shards
    )
    {
        var rows = new SparseRows(preprocessor, table);
        var random = new RandomStream(seed, RandomUse.Components);
        var sample = new SparseMatrix();
        List<int> missing = [];
        int wanted = (int)
            Math.Clamp(
                (double)MostEntries
                    * table.Rows
                    / shards.Sum(shards.Own(table.Rows).Sum(row => (double)table.GetRow(row, out _).Length)),
                1000,
                MostRows
            );

        // An empty row adds nothing, and spares a shard that draws no other a special case.
        sample.EndRow();
        foreach (int row in random.Choose(wanted, table.Rows).Where(shards.Owns))
        {
            rows.Append(row, sample, missing);
        }

        using var arena = new Arena(backend);
        SparseView data = sample.Upload(arena);
        bool narrow = rows.Columns <= MostExactColumns;
        var axes = DoubleMatrix.Of(narrow ? rows.Columns : SearchedAxes, rows.Columns, (axis, column) =>
            narrow ? (axis == column ? 1 : 0) : random.NextUniform() - 0.5
        );
        if (!narrow)
        {
            SparseView transposed = sample.Transposed(rows.Columns + 1).Upload(arena);
            for (int round = 0; round < Rounds; round++)
            {
                axes = rows.Fold(backend.Times(transposed, backend.Times(data, rows.Extend(axes))));
                shards.Sum(axes.Values);
                axes.OrthonormaliseRows();
            }
        }

        FloatMatrix scores = backend.Times(data, rows.Extend(axes));
        DoubleMatrix scatter = backend.Cross(scores, scores);
        shards.Sum(scatter.Values);
        (double[] variances, DoubleMatrix rotation) = scatter.Eigen(Math.Min(MostAxes, axes.Rows));
        int count = Math.Max(1, variances.Count(variance => variance > NegligibleVariance * variances[0]));
        return DoubleMatrix.Of(count, axes.Rows, (axis, searched) => rotation[searched, axis]) * axes;
    }
}
