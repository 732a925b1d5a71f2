using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// For many clusterings, the likelihood of each point's own coordinates when its cluster is predicted from the other
/// points alone: under the prior softmax(biases + coupling prediction), with both fitted to that likelihood.
/// </summary>
/// <param name="Own">The points' own coordinates.</param>
/// <param name="FromOthers">What the other points say of each.</param>
/// <param name="Present">[Pitch]: 1 for a point, and 0 beyond the last.</param>
/// <param name="Clusters">[Count]: of each clustering.</param>
/// <param name="MaxClusters">The largest of those, which sets the room for each model.</param>
/// <param name="Count">The number of clusterings.</param>
/// <param name="Models">
/// For each clustering, [<see cref="ModelRows"/>][its width]: the <see cref="Discriminant"/> of the own coordinates,
/// that of the predictions, and the logs of the clusters' shares.
/// </param>
/// <param name="CouplingSteps">Of the prior's fit. The likelihood is that of the last.</param>
/// <param name="ShareSteps">Of a plain mixture's fit of its shares.</param>
/// <param name="Likelihoods">
/// [clustering][with the predictions, without them], short of what the scores leave out.
/// </param>
/// <param name="Spaces">
/// One for each task. It starts with its last clustering's memberships, [cluster][Pitch].
/// </param>
internal readonly unsafe record struct ClusteringLikelihoods(
    PointColumns Own,
    PointColumns FromOthers,
    View<float> Present,
    View<int> Clusters,
    int MaxClusters,
    int Count,
    View<float> Models,
    int CouplingSteps,
    int ShareSteps,
    View<float> Likelihoods,
    TaskWorkspaces Spaces
) : IHostOperation
{
    public int Tasks => Spaces.Count;

    public int LaneMultiple => 16;

    public static int ModelRows(int dimensions) => (2 * (dimensions + 1)) + 1;

    public static int ModelLength(int dimensions, int clusters) =>
        ModelRows(dimensions) * Discriminant.WidthFor(clusters);

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        for (int index = task; index < Count && Spaces.Cancelled[0] == 0; index += Spaces.Count)
        {
            int clusters = Clusters[index];
            int width = Discriminant.WidthFor(clusters);
            var space = new LabelPriorSpace(Spaces.Of(task), Own.Pitch, clusters);
            var prior = new LabelPriorRun<T>(space, Present);
            View<float> ofOwn = Models.Row(index, ModelLength(Own.Dimensions, MaxClusters));
            View<float> ofOthers = ofOwn.Row(Own.Dimensions + 1, width);
            View<float> logShares = ofOthers.Row(Own.Dimensions + 1, width);

            Score<T>(space, new Discriminant(ofOwn, clusters), new Discriminant(ofOthers, clusters));

            Likelihoods[(2 * index) + 1] = prior.Fit(logShares, startsFromShares: true, coupling: 0, ShareSteps);
            Likelihoods[2 * index] = prior.Fit(logShares, startsFromShares: false, coupling: 1, CouplingSteps);
        }
    }

    /// <summary>
    /// A prediction is the log-odds against the likeliest cluster, which keeps their variance precise.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Score<T>(LabelPriorSpace space, Discriminant ofOwn, Discriminant ofOthers)
        where T : unmanaged, ILanes<T>
    {
        for (int point = 0; point < Own.Pitch; point += T.Count)
        {
            ofOwn.Score<T>(Own, point, space.Scores.Pointer + point, Own.Pitch);
        }

        for (int point = 0; point < Own.Pitch; point += T.Count)
        {
            float* predictions = space.Predictions.Pointer + point;
            ofOthers.Score<T>(FromOthers, point, predictions, Own.Pitch);
            T best = ofOthers.Best(predictions, Own.Pitch, out T _);
            for (int cluster = 0; cluster < space.Clusters; cluster++, predictions += Own.Pitch)
            {
                (T.Load(predictions) - best).Store(predictions);
            }
        }
    }
}
