using Gfl.Admm.Batches;
using Gfl.Admm.Numerics;
using Gfl.Admm.Sharding;
using Gfl.Admm.Transforms;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Linear;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Features;

/// <summary>Exact for narrow tables, and otherwise by randomised subspace iteration on rows that stay sparse.</summary>
internal static class PrincipalAxes
{
    /// <summary>Three times the usual latent dimension, among which the decoder finds what neighbours share.</summary>
    public const int MostAxes = 48;

    // The spare axes and the rounds let the kept ones converge, even in the flat spectrum of words.
    private const int SearchedAxes = 64;
    private const int Rounds = 14;

    /// <summary>Up to here the exact covariance costs less than the rounds.</summary>
    private const int MostExactColumns = 200;

    // A sample of the rows is enough for the axes, and bounds their time and memory.
    private const int FewestRows = 1000;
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
        int[] sampled = SampledRows(table, random, shards);
        SparseMatrix sample = Sample(rows, sampled);
        var batches = BatchIndex.Of(table);

        using var arena = new Arena(backend);
        SparseView data = sample.Upload(arena);
        DoubleMatrix subspace;
        if (rows.Columns <= MostExactColumns)
        {
            subspace = DoubleMatrix.Of(rows.Columns, rows.Columns, (axis, column) => axis == column ? 1 : 0);
        }
        else
        {
            SparseView transposed = sample.Transposed(rows.Columns + 1).Upload(arena);
            subspace = DoubleMatrix.Of(SearchedAxes, rows.Columns, (_, _) => random.NextUniform() - 0.5);
            for (int round = 0; round < Rounds; round++)
            {
                subspace = rows.Fold(backend.Times(transposed, Scores(subspace)));
                shards.Sum(subspace.Values);
                subspace.OrthonormaliseRows();
            }
        }

        return Rotation(backend, Scores(subspace), shards) * subspace;

        // The batches' shifts must not use up axes.
        FloatMatrix Scores(DoubleMatrix axes)
        {
            FloatMatrix scores = backend.Times(data, rows.Extend(axes));
            if (batches is not null)
            {
                CentreByBatch(scores, Array.ConvertAll(sampled, row => batches.OfNode[row]), batches.Count, shards);
            }

            return scores;
        }
    }

    private static int[] SampledRows(AttributeTable table, RandomStream random, Shards shards)
    {
        double ownEntries = shards.Own(table.Rows).Sum(row => (double)table.GetRow(row, out _).Length);
        double affordable = (double)MostEntries * table.Rows / shards.Sum(ownEntries);
        int wanted = (int)Math.Clamp(affordable, FewestRows, MostRows);
        return [.. random.Choose(wanted, table.Rows).Where(shards.Owns)];
    }

    /// <summary>The scores' first row is the sample's empty one.</summary>
    private static void CentreByBatch(FloatMatrix scores, int[] batchOfRow, int batches, Shards shards)
    {
        int width = scores.Columns;
        var sums = new DoubleMatrix(batches, width + 1);
        foreach ((int row, int batch) in batchOfRow.Index())
        {
            Vectors.AddScaled(sums.Row(batch), 1, [.. scores[row + 1], 1]);
        }

        shards.Sum(sums.Values);
        foreach ((int row, int batch) in batchOfRow.Index())
        {
            for (int axis = 0; axis < width; axis++)
            {
                scores[row + 1][axis] -= (float)(sums[batch, axis] / sums[batch, width]);
            }
        }
    }

    private static SparseMatrix Sample(SparseRows rows, int[] sampled)
    {
        // An empty row adds nothing, and spares a shard that draws no other a special case.
        var sample = new SparseMatrix(capacity: sampled.Sum(rows.UsualEntries));
        sample.EndRow();
        List<int> missing = [];
        foreach (int row in sampled)
        {
            rows.Append(row, sample, missing);
        }

        return sample;
    }

    /// <summary>The principal axes of these scores, as rows.</summary>
    private static DoubleMatrix Rotation(Backend backend, FloatMatrix scores, Shards shards)
    {
        DoubleMatrix scatter = backend.Cross(scores, scores);
        shards.Sum(scatter.Values);
        Eigenpairs principal = scatter.Eigen(Math.Min(MostAxes, scores.Columns));
        int count = principal.Values.Count(variance => variance > NegligibleVariance * principal.Values[0]);
        return DoubleMatrix.Of(Math.Max(1, count), scores.Columns, (axis, column) => principal.Vectors[column, axis]);
    }
}
