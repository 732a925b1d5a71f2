using Gfl.Admm.Auto;
using Gfl.Admm.Checks;
using Gfl.Admm.Numerics;
using Gfl.Admm.Paper;
using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;
using Gfl.Kernels.Decoding;
using Gfl.Nn;
using static Gfl.Admm.Benchmarks.Workloads;

namespace Gfl.Ptx;

/// <summary>The work on which each CUDA kernel's instructions are counted, in the PTX interpreter.</summary>
internal static class CountedWork
{
    /// <summary>The size at which the dense kernels are compared.</summary>
    public const int Columns = 48;
    public const int Clusters = 16;

    private const int Points = 1024;

    /// <summary>Fewer than the paper's 50, which would take long in a large group.</summary>
    public const int Steps = 3;

    /// <summary>The latent and hidden sizes that have a kernel each.</summary>
    public static IEnumerable<(int Latent, int Hidden)> DecoderSizes =>
        from hidden in (int[])[32, 64, 128]
        from latent in (int[])[4, 8, 16, 32]
        select (latent, hidden);

    /// <summary>Those of one group.</summary>
    public static int Chains(int latent, int hidden)
    {
        var layout = new GroupLayout(latent, hidden);
        return layout.SamplesOf(layout.GroupWithin(GpuModel.Ada.LargestGroup).Threads);
    }

    /// <summary>The sampler, the gradient and the scores, on one group's tile of chains.</summary>
    public static void Decoder(
        Arena arena,
        int latent,
        int hidden,
        Nonlinearity activation = Nonlinearity.Relu,
        int steps = Steps
    )
    {
        const int Outputs = 8;
        int chains = Chains(latent, hidden);
        var weights = DecoderWeights.Uniform(
            new DecoderShape(latent, hidden, hidden, Outputs, activation),
            seed: 1,
            limit: 0.05
        );
        var decoder = new Decoder(arena, weights, arena.Allocate<float>(Outputs), nodes: 1, precision: 2);
        var sampler = new LangevinSampler(arena, decoder, chains, [.. Enumerable.Repeat(0.4f, latent)], seed: 1);
        sampler.Sample(arena.Allocate<float>(decoder.Shape.Stride), ChainStart.Standard, steps, iteration: 0);
        new DecoderGradient(arena, decoder, sampler.Samples).Compute();
        arena.Backend.Run(new SampleScores(decoder.Gram, sampler.Samples.Load(0), arena.Allocate<float>(chains)));
    }

    /// <summary>The products, k-means, the label prior and the silhouette.</summary>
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
        Silhouette.Score(
            arena.Backend,
            Noise(256, Columns),
            [.. Enumerable.Range(0, 256).Select(point => point % Clusters)],
            seed: 0
        );

        KMeans.Cluster(arena.Backend, points, Clusters, starts: 1, seed: 0, steps: 3);
    }

    /// <summary>Every kernel, at the size of the checks.</summary>
    public static void Checks(Arena arena) =>
        KernelChecks.RunAll(arena.Backend, [new CheckShape(Nodes: 8, Samples: 32, Latent: 15, 32, 32, Outputs: 32)]);

    /// <summary>The profile of each kernel that some work launches.</summary>
    public static Dictionary<string, PtxProfile> Profile(Action<Arena> work, bool watchesRequests = false)
    {
        using var gpu = new PtxBackend { WatchesRequests = watchesRequests, Largest = GpuModel.Ada.LargestGroup };
        using var arena = new Arena(gpu);
        work(arena);
        return gpu.Profiles;
    }
}
