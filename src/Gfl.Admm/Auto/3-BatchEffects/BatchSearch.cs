namespace Gfl.Admm.Auto;

/// <summary>
/// Finds the clusters and the batch effects together. Each batch is first cut into segments by itself, and their means
/// are the points of a <see cref="BatchModel"/>, so that every candidate explains the very same points.
/// </summary>
internal sealed class BatchSearch(Backend backend, int seed)
{
    private const int MinMeanSegmentSize = 20;
    private const int KMeansSteps = 8;
    private const int Alternations = 4;

    /// <summary>Cuts each batch by k-means on its smoothed features.</summary>
    public Segments[] Cut(Graph graph, FloatMatrix features, int[][] batches)
    {
        FloatMatrix smooth = GraphOperators.Averaged(backend, graph, features, Tuning.SegmentSmoothing);
        return backend.Host.ParallelFor(batches, nodes =>
        {
            // With a single point, a shift could not be told from noise.
            int count = Math.Clamp(nodes.Length / MinMeanSegmentSize, 2, Tuning.MaxSegments);
            int[] labels = Labels.BySize(MicroClusters(smooth.Select(nodes), count));
            var within = WithinClusters.Of(backend, features.Select(nodes), labels);
            return new Segments(within.Means.ToFloats(), within.Residuals.RowLengths().Average());
        });
    }

    /// <summary>Each k is searched by itself, since a fine cut never pulls the batches together.</summary>
    public BatchModel Fit(BatchPoints points)
    {
        List<int> counts = ClusterCount.Ladder(
            1,
            Math.Clamp(points.Values.Rows, 2, Dendrograms.UsualMicroClusters) / 2
        );
        return Likelier(points, start =>
            counts
                .Select(k => Alternate(points, start, corrected => DendrogramOf(corrected).Cut(k)))
                .MaxBy(model => model.Evidence)!
        );
    }

    /// <summary>The points of the first batch are the clusters, and every other point joins its nearest.</summary>
    public BatchModel FitToFirst(BatchPoints points)
    {
        int[] first = points.Index.Members()[0];
        return Likelier(points, start => Alternate(points, start, Nearest));

        int[] Nearest(FloatMatrix corrected) =>
            Classifier
                .OfNearestMean(corrected.Select(first).ToDoubles(), variance: 1)
                .Scores(backend, corrected)
                .ArgMax();
    }

    /// <summary>The likelier end of two searches: from batches that are alike, and from standardised ones.</summary>
    private BatchModel Likelier(BatchPoints points, Func<BatchEffects, BatchModel> search)
    {
        BatchEffects[] starts = [BatchEffects.None(points.Index, points.Values.Columns), points.Standardising()];
        BatchModel[] ends = backend.Host.ParallelFor(starts, search);
        double lead = (ends[1].Evidence - ends[0].Evidence) / points.Values.Rows;
        return lead > Tuning.MinLeadOfStandardised ? ends[1] : ends[0];
    }

    /// <summary>Clusters the corrected points and fits the effects in turn, until the clusters stay.</summary>
    private BatchModel Alternate(BatchPoints points, BatchEffects start, Func<FloatMatrix, int[]> cluster)
    {
        var model = new BatchModel(points, cluster(points.Corrected(start)), start);
        for (int round = 1; round < Alternations; round++)
        {
            backend.Cancellation.ThrowIfCancellationRequested();
            int[] clusters = cluster(points.Corrected(model.Effects));
            if (clusters.SequenceEqual(model.Clusters))
            {
                break;
            }

            model = new BatchModel(points, clusters, model.Effects);
        }

        return model;
    }

    private Dendrogram DendrogramOf(FloatMatrix points)
    {
        int[] microClusters =
            points.Rows > Dendrograms.UsualMicroClusters
                ? MicroClusters(points, Dendrograms.UsualMicroClusters)
                : [.. Enumerable.Range(0, points.Rows)];
        return Dendrogram.Euclidean(microClusters, points);
    }

    private int[] MicroClusters(FloatMatrix points, int count) =>
        KMeans.Cluster(backend.Host, points, count, starts: 1, seed, KMeansSteps);
}
