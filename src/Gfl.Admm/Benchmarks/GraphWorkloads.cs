using Gfl.Admm.Auto;
using Gfl.Admm.Evaluation;
using Gfl.Admm.Paper;
using Gfl.Kernels.Clustering;
using Gfl.Kernels.Lasso;
using Gfl.Kernels.Linear;
using static Gfl.Admm.Benchmarks.Workloads;

namespace Gfl.Admm.Benchmarks;

/// <summary>The passes over nodes and edges, whose work is in bytes.</summary>
internal static class GraphWorkloads
{
    public static Workload MuSweep(Arena arena, int nodes, int stride)
    {
        Graph graph = SimulatedGraphs.Lattice(nodes).Graph;
        var lasso = new FusedLasso(arena, graph, graph.Weights, stride);
        View<float> expectations = Upload(arena, nodes, stride);
        double bytes = 4.0 * ((nodes * ((3 * stride) + 1)) + (graph.Edges * ((2 * stride) + 4)));
        return new Workload(bytes, () => lasso.UpdateMu(expectations, 1));
    }

    /// <summary>Both launches: the update of mu, and that of the edges.</summary>
    public static Workload DampedSweep(Arena arena, Graph graph, int stride)
    {
        int nodes = graph.Nodes;
        var lasso = new DampedLasso(arena, FlowPlan.Upload(arena, graph, graph.Weights), stride, problems: 1);
        View<float> ones = arena.Upload<float>(graph.Weights);
        var evidence = new Evidence(Upload(arena, nodes, stride), ones, ones);
        var penalty = new Penalty(Linear: 0.1, Quadratic: 0, Gamma: 1);
        double bytes = 4.0 * ((nodes * ((6 * stride) + 4)) + (graph.Edges * ((2 * stride) + 6)));
        return new Workload(bytes, () => lasso.Sweep(evidence, penalty, isChecked: true));
    }

    public static Graph RandomGraph(int nodes, int degree)
    {
        var random = new Random(1);
        int[] Ends() => [.. Enumerable.Range(0, nodes * degree / 2).Select(_ => random.Next(nodes))];
        return Graph.FromEdges(nodes, Ends(), Ends());
    }

    public static Workload NuSweep(Arena arena, int nodes, int stride)
    {
        Graph graph = SimulatedGraphs.Lattice(nodes).Graph;
        var lasso = new FusedLasso(arena, graph, graph.Weights, stride);
        lasso.Mu.Write(Noise(nodes, stride).Values);
        return new Workload(4.0 * ((nodes * stride) + (graph.Edges * ((4 * stride) + 7))), () =>
            lasso.UpdateNuAndW(1, 1)
        );
    }

    public static Workload NeighbourSums(Arena arena, int nodes, int columns)
    {
        SparseView adjacency = LinkCounts.Upload(arena, SimulatedGraphs.Lattice(nodes).Graph);
        var product = new SparseProduct(
            adjacency,
            Upload(arena, nodes, columns),
            columns,
            Upload(arena, nodes, columns)
        );
        return new Workload(4.0 * ((nodes * ((2 * columns) + 1)) + (2 * adjacency.Entries)), () =>
            arena.Backend.Run(product)
        );
    }

    /// <summary>A lattice's adjacency serves as texts of four words each.</summary>
    public static Workload Words(Arena arena, int nodes, int k)
    {
        SparseView counts = LinkCounts.Upload(arena, SimulatedGraphs.Lattice(nodes).Graph);
        DeviceArray<float> scales = arena.Upload<float>([.. Enumerable.Repeat(1f, nodes)]);
        var scores = new WordScores(
            counts,
            scales,
            k,
            Upload(arena, nodes, k),
            scales,
            scales,
            1,
            1,
            Upload(arena, nodes, k),
            Upload(arena, nodes, k)
        );
        double bytes = 4.0 * ((nodes * ((3 * k) + 2)) + (2 * counts.Entries));
        return new Workload(bytes, () => arena.Backend.Map(scores));
    }

    public static Workload PriorTerms(Arena arena, int points, int k)
    {
        var step = new LabelPriorTerms(
            points,
            k,
            Upload(arena, points, k),
            Upload(arena, points, k),
            new LabelOdds(Upload(arena, 1, LabelOdds.Length(k)), k),
            Upload(arena, points, 4)
        );
        return new Workload(4.0 * points * ((4 * k) + 4), () => arena.Backend.Run(step));
    }

    public static Workload MeanFieldMove(Arena arena, int points, int k)
    {
        var meanField = new MeanField(arena, Noise(points, k));
        var scores = DeviceMatrix.Upload(arena, Noise(points, k));
        var field = DeviceMatrix.Upload(arena, Noise(points, k));
        return new Workload(4.0 * points * ((4 * k) + 1), () => meanField.Move(scores, field, [], coupling: 1));
    }
}
