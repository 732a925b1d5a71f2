using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// For many clusterings in one launch, the likelihood of each point's own coordinates when its cluster is predicted
/// from the other points alone: under the prior softmax(biases + coupling prediction), with both fitted to that
/// likelihood. A thread block takes one clustering after another.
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
/// One for each thread block. It starts with its last clustering's memberships, [cluster][Pitch].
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
    BlockWorkspaces Spaces
) : IOperation, IKernel
{
    public int Tasks => Spaces.Blocks;

    public int LaneMultiple => 16;

    public static int ModelRows(int dimensions) => (2 * (dimensions + 1)) + 1;

    public static int ModelLength(int dimensions, int clusters) =>
        ModelRows(dimensions) * Discriminant.WidthFor(clusters);

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T> => RunAll<T, CpuProducts>(default, task);

    public void Launch(GpuBackend gpu) => gpu.Launch(this, Spaces.Blocks);

    public void RunThread() => RunAll<Scalar, CudaProducts>(CudaProducts.Allocate(), Grid.IdxX);

    private void RunAll<T, TBlock>(TBlock block, int number)
        where T : unmanaged, ILanes<T>
        where TBlock : struct, IBlockProducts
    {
        for (int index = number; index < Count && Spaces.Cancelled[0] == 0; index += Spaces.Blocks)
        {
            int clusters = Clusters[index];
            int width = Discriminant.WidthFor(clusters);
            var space = new LabelPriorSpace(Spaces.Of(number), Own.Pitch, clusters);
            var prior = new LabelPriorRun<T, TBlock>(space, Present);
            View<float> ofOwn = Models.Row(index, ModelLength(Own.Dimensions, MaxClusters));
            View<float> ofOthers = ofOwn.Row(Own.Dimensions + 1, width);
            View<float> logShares = ofOthers.Row(Own.Dimensions + 1, width);

            // The last clustering's space was laid out for another k.
            TBlock.Barrier();
            Score<T, TBlock>(block, space, new Discriminant(ofOwn, clusters), new Discriminant(ofOthers, clusters));

            float plain = prior.Fit(logShares, startsFromShares: true, coupling: 0, ShareSteps);
            float guessed = prior.Fit(logShares, startsFromShares: false, coupling: 1, CouplingSteps);
            for (int entry = TBlock.ThreadIndex; entry < 2; entry += TBlock.Size)
            {
                Likelihoods[(2 * index) + entry] = entry == 0 ? guessed : plain;
            }
        }
    }

    /// <summary>
    /// A prediction is the log-odds against the likeliest cluster, which keeps their variance precise.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Score<T, TBlock>(TBlock block, LabelPriorSpace space, Discriminant ofOwn, Discriminant ofOthers)
        where T : unmanaged, ILanes<T>
        where TBlock : struct, IBlockProducts
    {
        block.Prepare(ofOwn, Own.Dimensions);
        for (int point = TBlock.ThreadIndex * T.Count; point < Own.Pitch; point += TBlock.Size * T.Count)
        {
            block.Score<T>(ofOwn, Own, point, space.Scores.Pointer + point, Own.Pitch);
        }

        block.Prepare(ofOthers, Own.Dimensions);
        for (int point = TBlock.ThreadIndex * T.Count; point < Own.Pitch; point += TBlock.Size * T.Count)
        {
            float* predictions = space.Predictions.Pointer + point;
            block.Score<T>(ofOthers, FromOthers, point, predictions, Own.Pitch);
            T best = ofOthers.Best(predictions, Own.Pitch, out T _);
            for (int cluster = 0; cluster < space.Clusters; cluster++, predictions += Own.Pitch)
            {
                (T.Load(predictions) - best).Store(predictions);
            }
        }
    }
}
