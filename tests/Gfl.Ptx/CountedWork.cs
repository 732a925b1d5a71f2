using Gfl.Admm.Auto;
using Gfl.Admm.Checks;
using Gfl.Admm.Numerics;
using Gfl.Admm.Paper;
using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;
using Gfl.Kernels.Decoding;
using Gfl.Nn;

namespace Gfl.Ptx;

/// <summary>The work on which each CUDA kernel's instructions are counted, in the PTX interpreter.</summary>
internal static class CountedWork
{
    /// <summary>The size at which the dense kernels are compared.</summary>
    public const int Columns = 48;
    public const int Clusters = 16;

    private const int Points = 1024;

    /// <summary>As in the paper.</summary>
    public const int Steps = 50;

    /// <summary>The latent and hidden sizes that have a kernel each.</summary>
    public static IEnumerable<(int Latent, int Hidden)> DecoderSizes =>
        from hidden in (int[])[32, 64, 128]
        from latent in (int[])[4, 8, 16, 32]
        select (latent, hidden);

    /// <summary>The sampler, the gradient and the scores, on one group's tile of chains.</summary>
    public static void Decoder(Arena arena, int latent, int hidden, Nonlinearity activation = Nonlinearity.Relu)
    {
        const int Outputs = 8;
        int chains = DecoderKernel.TileSamples(hidden);
        var weights = DecoderWeights.Uniform(
            new DecoderShape(latent, hidden, hidden, Outputs, activation),
            seed: 1,
            limit: 0.05
        );
        var decoder = new Decoder(arena, weights, arena.Allocate<float>(Outputs), nodes: 1, precision: 2);
        var sampler = new LangevinSampler(arena, decoder, chains, [.. Enumerable.Repeat(0.4f, latent)], seed: 1);
        sampler.Sample(arena.Allocate<float>(decoder.Shape.Stride), ChainStart.Standard, Steps, iteration: 0);
        new DecoderGradient(arena, decoder, sampler.Samples).Compute();
        arena.Backend.Run(new SampleScores(decoder.Gram, sampler.Samples.Load(0), arena.Allocate<float>(chains)));
    }

    /// <summary>The products, k-means, the mixtures, the label prior and the silhouette.</summary>
    public static void Dense(Arena arena)
    {
        FloatMatrix points = Noise(Points, Columns);
        var rows = DeviceMatrix.Upload(arena, points);
        var scores = new DeviceMatrix(arena, Points, Clusters);
        scores.SetProduct(rows, DeviceMatrix.Upload(arena, Noise(Columns, Clusters)));
        new CrossSums(arena, Points, Columns, Clusters).Read(rows, scores);

        var meanField = new MeanField(arena, Noise(Points, Clusters));
        meanField.Move(scores, scores, biases: [], coupling: 1);
        var odds = new LabelOdds(arena.Allocate<float>(LabelOdds.Length(Clusters)), Clusters);
        arena.Backend.Run(
            new LabelPriorTerms(
                Points,
                Clusters,
                scores,
                meanField.Memberships,
                odds,
                arena.Allocate<float>(4 * Points)
            )
        );

        PointColumns columns = DevicePoints.Upload(arena, points);
        DeviceArray<int> nearest = arena.Allocate<int>(columns.Pitch);
        View<float> centres = arena.Share(Noise(Clusters, Columns).Values);
        arena.Backend.Map(new NearestCentre(columns, centres, Clusters, nearest, arena.Allocate<float>(columns.Pitch)));
        int[] labels = nearest.ToArray()[..Points];
        Silhouette.Score(
            arena.Backend,
            Noise(256, Columns),
            [.. Enumerable.Range(0, 256).Select(point => point % Clusters)],
            seed: 0
        );

        Clustering(arena, mixtureSteps: 10);
        new HeldOutPoints(arena, points, points).Likelihoods([new Grouping(labels, Clusters)], alsoPlain: false);
    }

    /// <summary>One of the ensemble's clusterings: k-means++, 10 of Lloyd's steps, and then a mixture.</summary>
    public static void Clustering(Arena arena, int mixtureSteps)
    {
        var batch = new ClusteringBatch([Noise(Points, Columns)], Clusters);
        batch.Add(
            new PointSpace(Source: 0, [.. Enumerable.Repeat(1f, Columns)], ByDirection: false),
            seed: 0,
            start: 0
        );
        batch.Run(arena.Backend, kMeansSteps: 10, mixtureSteps);
    }

    /// <summary>Every kernel, at the size of the checks.</summary>
    public static void Checks(Arena arena) =>
        KernelChecks.RunAll(arena.Backend, [new CheckShape(Nodes: 8, Samples: 32, Latent: 15, 32, 32, Outputs: 32)]);

    public static FloatMatrix Noise(int rows, int columns)
    {
        var random = new Random(1);
        return new([.. Enumerable.Range(0, rows * columns).Select(_ => random.NextSingle() - 0.5f)], columns);
    }

    /// <summary>The profile of each kernel that some work launches.</summary>
    public static Dictionary<string, PtxProfile> Profile(Action<Arena> work, bool watchesRequests = false)
    {
        using var gpu = new PtxBackend { WatchesRequests = watchesRequests };
        using var arena = new Arena(gpu);
        work(arena);
        return gpu.Profiles;
    }
}
