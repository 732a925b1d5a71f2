using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>Every node's prepared row along some axes.</summary>
/// <param name="Scores">[node][axis], with column means in the gaps.</param>
/// <param name="Observed">0 for a node with no attributes at all, otherwise 1.</param>
/// <param name="Gaps">
/// The missing columns of each of this shard's nodes that has any. Empty for a node that lacks them all.
/// </param>
internal sealed record ProjectedRows(FloatMatrix Scores, float[] Observed, Dictionary<int, int[]> Gaps)
{
    /// <param name="axes">[axis][kept column].</param>
    public static ProjectedRows Of(RowLoader rows, DoubleMatrix axes, Shards shards)
    {
        var projected = new ProjectedRows(
            new FloatMatrix(rows.Table.Rows, axes.Rows),
            new float[rows.Table.Rows],
            Gaps: []
        );
        using var shared = new Arena(rows.Backend);
        var factor = DeviceMatrix.Upload(shared, RowLoader.AsFactor(axes));
        foreach (int[] nodes in rows.Trips(factor.Columns))
        {
            using var arena = new Arena(rows.Backend);
            ILoadedRows loaded = rows.Load(nodes);
            DeviceMatrix ofTrip = factor.Like(arena, nodes.Length);
            loaded.Multiply(factor, ofTrip);
            ofTrip.DownloadTo(projected.Scores, nodes);
            for (int row = 0; row < nodes.Length; row++)
            {
                projected.NoteGaps(nodes[row], loaded.Gaps[row] ?? [], rows);
            }
        }

        shards.Sum(projected.Scores.Values);
        shards.Sum(projected.Observed);
        return projected;
    }

    private void NoteGaps(int node, int[] missing, RowLoader rows)
    {
        bool hasAny = missing.Length < rows.Columns;
        Observed[node] = hasAny ? 1 : 0;

        // Rows without counts are common, and have no likelihood that filling them in would serve.
        bool isEmptyRow = !hasAny && rows.Preprocessor.Rows.EmptyIsMissing;
        if (missing.Length > 0 && !isEmptyRow)
        {
            Gaps[node] = hasAny ? missing : [];
        }
    }
}
