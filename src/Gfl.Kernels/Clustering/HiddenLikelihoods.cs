using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// For many clusterings in one launch, the likelihood of each point's own coordinates when its cluster is guessed from
/// the other points alone: under the prior softmax(biases + coupling guess), with both fitted to that likelihood. A
/// crew takes one clustering after another.
/// </summary>
/// <param name="Own">The points' own coordinates.</param>
/// <param name="FromOthers">What the other points say of each.</param>
/// <param name="Present">[Pitch]: 1 for a point, and 0 beyond the last.</param>
/// <param name="Clusters">[Count]: of each clustering.</param>
/// <param name="MostClusters">The largest of those, which sets the room for each model.</param>
/// <param name="Count">The number of clusterings.</param>
/// <param name="Models">
/// For each clustering, [<see cref="ModelRows"/>][its width]: the <see cref="Discriminant"/> of the own coordinates,
/// that of the guesses, and the logs of the clusters' shares.
/// </param>
/// <param name="GuessSteps">Of the prior's fit. The likelihood is that of the last.</param>
/// <param name="ShareSteps">Of a plain mixture's fit of its shares.</param>
/// <param name="Likelihoods">[clustering][with the guesses, without them], short of what the scores leave out.</param>
/// <param name="Spaces">One for each crew. It starts with its last clustering's memberships, [cluster][Pitch].</param>
internal readonly unsafe record struct HiddenLikelihoods(
    PointColumns Own,
    PointColumns FromOthers,
    View<float> Present,
    View<int> Clusters,
    int MostClusters,
    int Count,
    View<float> Models,
    int GuessSteps,
    int ShareSteps,
    View<float> Likelihoods,
    CrewSpaces Spaces
) : IOperation, IKernel
{
    public int Tasks => Spaces.Crews;

    public int LaneMultiple => 16;

    public static int ModelRows(int dimensions) => (2 * (dimensions + 1)) + 1;

    public static int ModelLength(int dimensions, int clusters) =>
        ModelRows(dimensions) * Discriminant.WidthFor(clusters);

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T> => RunAll<T, SoloProducts>(default, task);

    public void Launch(GpuBackend gpu) => gpu.Launch(this, Spaces.Crews);

    public void RunThread() => RunAll<Scalar, GroupProducts>(GroupProducts.Allocate(), Grid.IdxX);

    private void RunAll<T, TCrew>(TCrew crew, int number)
        where T : unmanaged, ILanes<T>
        where TCrew : struct, ICrewProducts
    {
        for (int index = number; index < Count; index += Spaces.Crews)
        {
            int clusters = Clusters[index];
            int width = Discriminant.WidthFor(clusters);
            var space = new PriorSpace(Spaces.Of(number), Own.Pitch, clusters);
            var prior = new PriorRun<T, TCrew>(space, Present);
            View<float> ofOwn = Models.Row(index, ModelLength(Own.Dimensions, MostClusters));
            View<float> ofOthers = ofOwn.Row(Own.Dimensions + 1, width);
            View<float> logShares = ofOthers.Row(Own.Dimensions + 1, width);

            // The last clustering's space was laid out for another k.
            TCrew.Meet();
            Score<T, TCrew>(crew, space, new Discriminant(ofOwn, clusters), new Discriminant(ofOthers, clusters));

            float plain = prior.Fit(logShares, startsFromShares: true, coupling: 0, ShareSteps);
            float guessed = prior.Fit(logShares, startsFromShares: false, coupling: 1, GuessSteps);
            for (int entry = TCrew.Member; entry < 2; entry += TCrew.Size)
            {
                Likelihoods[(2 * index) + entry] = entry == 0 ? guessed : plain;
            }
        }
    }

    /// <summary>A guess is the log-odds against the likeliest cluster, which keeps their variance precise.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Score<T, TCrew>(TCrew crew, PriorSpace space, Discriminant ofOwn, Discriminant ofOthers)
        where T : unmanaged, ILanes<T>
        where TCrew : struct, ICrewProducts
    {
        crew.Prepare(ofOwn, Own.Dimensions);
        for (int point = TCrew.Member * T.Count; point < Own.Pitch; point += TCrew.Size * T.Count)
        {
            crew.Score<T>(ofOwn, Own, point, space.Scores.Pointer + point, Own.Pitch);
        }

        crew.Prepare(ofOthers, Own.Dimensions);
        for (int point = TCrew.Member * T.Count; point < Own.Pitch; point += TCrew.Size * T.Count)
        {
            float* guesses = space.Guesses.Pointer + point;
            crew.Score<T>(ofOthers, FromOthers, point, guesses, Own.Pitch);
            T best = ofOthers.Best(guesses, Own.Pitch, out T _);
            for (int cluster = 0; cluster < space.Clusters; cluster++, guesses += Own.Pitch)
            {
                (T.Load(guesses) - best).Store(guesses);
            }
        }
    }
}
