using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// Many clusterings: k-means, and then a Gaussian mixture, each to its end. A thread takes one run after another, so a
/// run's points stay in its cache.
/// </summary>
/// <param name="Sources">[source][dimension][Pitch], with zeros beyond the points.</param>
/// <param name="Points">How many there are.</param>
/// <param name="Present">[Pitch]: 1 for a point, and 0 beyond the last.</param>
/// <param name="Clusters">Of every run.</param>
/// <param name="Runs">[Count].</param>
/// <param name="Count">The number of runs.</param>
/// <param name="Numbers">[run][a scale for each dimension, and a uniform for each cluster].</param>
/// <param name="KMeansSteps">At most.</param>
/// <param name="MixtureSteps">At most, or 0 for k-means alone.</param>
/// <param name="Labels">[run][Pitch]: the start, where one is given, and then the result.</param>
/// <param name="Spaces">One for each task.</param>
internal readonly unsafe record struct ClusteringRuns(
    PointColumns Sources,
    int Points,
    View<float> Present,
    int Clusters,
    View<ClusteringRun> Runs,
    int Count,
    View<float> Numbers,
    int KMeansSteps,
    int MixtureSteps,
    View<int> Labels,
    TaskWorkspaces Spaces
) : IHostOperation
{
    public int Tasks => Spaces.Count;

    public int LaneMultiple => 16;

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        for (int index = task; index < Count && Spaces.Cancelled[0] == 0; index += Spaces.Count)
        {
            ClusteringRun run = Runs[index];
            var space = new RunSpace(Spaces.Of(task), Points, Sources.Pitch, run.Dimensions, Clusters);
            View<float> source = Sources.Values.Row((long)run.Source * Sources.Dimensions, Sources.Pitch);
            View<float> scales = Numbers.Row(index, Sources.Dimensions + Clusters);
            View<int> labels = Labels.Row(index, Sources.Pitch);

            space.Load<T>(source, scales, run.ByDirection);
            if (run.StartsAtRandom)
            {
                new KMeansRun<T>(space, Present, labels).Run(
                    uniforms: scales + Sources.Dimensions,
                    KMeansSteps,
                    Spaces.Cancelled
                );
            }

            if (MixtureSteps > 0)
            {
                new MixtureRun<T>(space, Present, labels).Run(MixtureSteps, Spaces.Cancelled);
            }
        }
    }
}

/// <summary>One run of <see cref="ClusteringRuns"/>.</summary>
/// <param name="Source">Which table of points it looks at.</param>
/// <param name="Dimensions">How many of their first dimensions.</param>
/// <param name="ByDirection">Whether the points are brought to length 1.</param>
/// <param name="StartsAtRandom">Whether k-means finds its first labels, which are otherwise given.</param>
internal readonly record struct ClusteringRun(int Source, int Dimensions, bool ByDirection, bool StartsAtRandom);
