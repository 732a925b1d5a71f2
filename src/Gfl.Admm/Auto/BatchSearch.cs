using Gfl.Admm.Batches;
using Gfl.Admm.Clusters;
using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Admm.Voting;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Auto;

/// <summary>
/// Finds the clusters and the batch effects together. Each batch is first cut into segments by itself, and their means
/// are the points of a <see cref="BatchModel"/>, so that every candidate explains the very same points.
/// </summary>
internal sealed class BatchSearch(Backend backend, int seed)
{
    private const int LeastMeanSegmentSize = 20;
    private const int KMeansSteps = 8;
    private const int Alternations = 3;

    /// <summary>Cuts each batch by k-means on its smoothed features.</summary>
    public Segments[] Cut(Graph graph, FloatMatrix features, int[][] batches)
    {
        FloatMatrix smooth = backend.PowerTimes(GraphOperators.Averaging(graph), Tuning.SegmentSmoothing, features);
        return backend.Host.SideBySide(batches, nodes =>
        {
            // With a single point, a shift could not be told from noise.
            int count = Math.Clamp(nodes.Length / LeastMeanSegmentSize, 2, Tuning.MostSegments);
            int[] labels = Labels.BySize(Pieces(smooth.Select(nodes), count));
            var within = WithinClusters.Of(
                backend,
                features.Select(nodes),
                FloatMatrix.OneHot(labels, labels.Max() + 1)
            );
            return new Segments(within.Means.ToFloats(), within.Residuals.RowLengths().Average());
        });
    }

    /// <summary>The likelier end of two searches: from batches that are alike, and from standardised ones.</summary>
    /// <param name="segments">Of each batch.</param>
    /// <param name="names">Of the batches.</param>
    public BatchModel Run(Segments[] segments, string[] names)
    {
        var points = new FloatMatrix([.. segments.SelectMany(batch => batch.Means.Values)], segments[0].Means.Columns);
        var index = new BatchIndex(
            names,
            [.. segments.SelectMany((batch, number) => Enumerable.Repeat(number, batch.Means.Rows))]
        );
        double usual = UsualSpread(segments);
        double[] spreads = Array.ConvertAll(segments, batch => batch.Spread > 0 ? batch.Spread / usual : 1);
        float[] centres = [.. index.Members().SelectMany(points.MeanOf).Select(mean => (float)mean)];

        BatchEffects alike = BatchEffects.None(index, points.Columns);
        var standardised = new BatchEffects(
            index,
            new FloatMatrix(centres, points.Columns),
            Array.ConvertAll(spreads, spread => (float)spread)
        );
        BatchModel[] ends = backend.Host.SideBySide([alike, standardised], start => Alternate(points, spreads, start));
        return ends[1].Evidence - ends[0].Evidence > Tuning.LeastLeadOfStandardised * points.Rows ? ends[1] : ends[0];
    }

    /// <summary>The geometric mean of those that are known.</summary>
    public static double UsualSpread(Segments[] batches) =>
        Math.Exp(
            batches.Where(batch => batch.Spread > 0).Select(batch => Math.Log(batch.Spread)).DefaultIfEmpty().Average()
        );

    private BatchModel Alternate(FloatMatrix points, double[] spreads, BatchEffects start)
    {
        BatchModel best = BestCut(points, spreads, start);
        for (int round = 1; round < Alternations; round++)
        {
            BatchModel next = BestCut(points, spreads, best.Effects);
            best = next.Evidence > best.Evidence ? next : best;
        }

        return best;
    }

    /// <summary>Clusters the corrected points by Ward's criterion, and fits the effects anew at each k.</summary>
    private BatchModel BestCut(FloatMatrix points, double[] spreads, BatchEffects effects)
    {
        backend.Cancellation.ThrowIfCancellationRequested();
        FloatMatrix corrected = points.Copy();
        for (int point = 0; point < points.Rows; point++)
        {
            effects.Remove(point, corrected[point]);
        }

        int pieces = Math.Min(points.Rows, Forest.UsualPieces);
        var tree = MergeTree.Euclidean(backend, Pieces(corrected, pieces), corrected);
        IEnumerable<int> counts = ClusterCount.Ladder(1, Math.Max(1, pieces / 2));
        return counts
            .Select(k => new BatchModel(points, spreads, tree.Cut(k), effects))
            .MaxBy(model => model.Evidence)!;
    }

    private int[] Pieces(FloatMatrix points, int count)
    {
        using var arena = new Arena(backend.Host);
        return new KMeans(arena, points).Start(count, seed, start: 0, KMeansSteps).Labels;
    }
}
