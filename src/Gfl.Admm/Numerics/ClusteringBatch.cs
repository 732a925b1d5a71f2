using Gfl.Kernels.Clustering;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Numerics;

/// <summary>Gathers clusterings at one k, and runs them side by side on the host.</summary>
/// <param name="sources">Tables of the same points, with the same dimensions.</param>
internal sealed class ClusteringBatch(FloatMatrix[] sources, int k)
{
    private readonly List<ClusteringRun> runs = [];
    private readonly List<float> numbers = [];
    private readonly List<int[]> starts = [];

    public int Count => runs.Count;

    private int Points => sources[0].Rows;

    private int Dimensions => sources[0].Columns;

    /// <summary>Adds a run that starts with k-means, from the centres that the seed and its number give.</summary>
    public void Add(PointSpace space, int seed, int start)
    {
        var random = new RandomStream(seed, RandomUse.Centres, start);
        Add(space, labels: [], uniforms: Enumerable.Range(0, k).Select(_ => (float)random.NextUniform()));
    }

    /// <summary>Adds a run that starts from labels.</summary>
    public void Add(PointSpace space, int[] labels) => Add(space, labels, uniforms: new float[k]);

    /// <summary>The labels of each run, in the order in which they were added.</summary>
    public int[][] Run(Backend backend, int kMeansSteps, int mixtureSteps)
    {
        using var arena = new Arena(backend.Host);
        PointColumns columns = DevicePoints.Upload(arena, sources);
        DeviceArray<int> labels = arena.Allocate<int>((long)runs.Count * columns.Pitch);
        foreach ((int run, int[] start) in starts.Index())
        {
            labels.Write(start, offset: (long)run * columns.Pitch);
        }

        long length = RunSpace.Length(columns.Pitch, Dimensions, k, hasMixture: mixtureSteps > 0);
        backend.Host.RunTasks(
            new ClusteringRuns(
                columns,
                Points,
                DevicePoints.UploadPresence(arena, Points),
                k,
                arena.Upload<ClusteringRun>([.. runs]),
                runs.Count,
                arena.Upload<float>([.. numbers]),
                kMeansSteps,
                mixtureSteps,
                labels,
                TaskWorkspaces.Allocate(arena, runs.Count, length)
            )
        );
        ReadOnlySpan<int> found = labels.Look();
        int[][] ofRuns = new int[runs.Count][];
        for (int run = 0; run < ofRuns.Length; run++)
        {
            ofRuns[run] = found.Slice(run * columns.Pitch, Points).ToArray();
        }

        return ofRuns;
    }

    private void Add(PointSpace space, int[] labels, IEnumerable<float> uniforms)
    {
        runs.Add(
            new ClusteringRun(space.Source, space.Scales.Length, space.ByDirection, StartsAtRandom: labels.Length == 0)
        );
        starts.Add(labels);
        numbers.AddRange([.. space.Scales, .. new float[Dimensions - space.Scales.Length], .. uniforms]);
    }
}

/// <summary>One way to look at one of the tables of a <see cref="ClusteringBatch"/>.</summary>
/// <param name="Scales">Of its first dimensions, which are all that is used.</param>
/// <param name="ByDirection">Whether the points are then brought to length 1.</param>
internal sealed record PointSpace(int Source, float[] Scales, bool ByDirection);
