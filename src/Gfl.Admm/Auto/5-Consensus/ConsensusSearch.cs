using System.Runtime.Intrinsics;
using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Auto;

/// <summary>
/// An ensemble in an arena of the host, with a candidate for the consensus that starts as each of them.
/// </summary>
internal sealed class ConsensusSearch
{
    private readonly Backend backend;
    private readonly Ensemble ensemble;
    private readonly EnsembleTable table;

    /// <inheritdoc cref="EnsembleTable.Places"/>
    private readonly int[] places;

    /// <summary>[candidate][node].</summary>
    private readonly DeviceArray<int> candidates;

    public ConsensusSearch(Arena arena, Ensemble ensemble)
    {
        backend = arena.Backend;
        this.ensemble = ensemble;
        int nodes = ensemble.Clusterings[0].Labels.Length;
        int clusterings = Sizes.RoundUp(ensemble.Clusterings.Length, EnsembleTable.SizeMultiple);
        places = PlacesOf(ensemble, clusterings);

        float[] weights = new float[clusterings];
        double pairsTogether = 0;
        candidates = arena.AllocateUnset<int>((long)ensemble.Clusterings.Length * nodes);
        foreach ((int index, BaseClustering clustering) in ensemble.Clusterings.Index())
        {
            weights[index] = (float)ensemble.Weights[index];
            pairsTogether +=
                ensemble.Weights[index] * Labels.Sizes(clustering.Labels, ensemble.K).Sum(size => (double)size * size);
            candidates.Write(clustering.Labels, offset: (long)index * nodes);
        }
        table = new EnsembleTable(
            nodes,
            clusterings,
            ensemble.K,
            arena.Share(places),
            arena.Share(weights),
            (float)pairsTogether
        );
    }

    /// <summary>Improves some of the candidates, and returns how tight each is, and how well it agrees.</summary>
    public (double Tightness, double Agreement)[] Improve(int[] chosen, int tighteningSteps, int agreementSteps)
    {
        using var arena = new Arena(backend);
        DeviceArray<float> scores = arena.AllocateUnset<float>(2 * chosen.Length);
        TaskWorkspaces spaces = TaskWorkspaces.Allocate(arena, chosen.Length, ConsensusRuns.SpaceLength(table));
        View<int> starts = arena.Share(chosen);
        backend.Host.RunTasks(
            new ConsensusRuns(table, starts, chosen.Length, tighteningSteps, agreementSteps, candidates, scores, spaces)
        );
        return [.. scores.ToArray().Chunk(2).Select(pair => ((double)pair[0], (double)pair[1]))];
    }

    public int[] LabelsOf(int candidate)
    {
        int[] labels = new int[table.Nodes];
        candidates.Read(labels, offset: (long)candidate * table.Nodes);
        return labels;
    }

    /// <summary>
    /// [node][cluster]. A clustering's weight for a node is spread over the clusters as the nodes of that label are.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public FloatMatrix Shares(int[] labels)
    {
        float[] spread = SharesOfLabels(labels).Values;
        var shares = new FloatMatrix(table.Nodes, table.Width);
        for (int node = 0; node < table.Nodes; node++)
        {
            for (int column = 0; column < table.Width; column += Vector128<float>.Count)
            {
                Vector128<float> sum = default;
                foreach (int place in PlacesOf(node))
                {
                    sum += Vector128.Create(spread, place + column);
                }
                sum.CopyTo(shares[node][column..]);
            }
        }
        return shares.WithColumns(ensemble.K);
    }

    /// <summary>The base clusterings that only make up the number repeat the last.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static int[] PlacesOf(Ensemble ensemble, int clusterings)
    {
        int width = SoftmaxRules.WidthFor(ensemble.K);
        int[] places = new int[ensemble.Clusterings[0].Labels.Length * clusterings];
        for (int clustering = 0; clustering < clusterings; clustering++)
        {
            int[] labels = ensemble.Clusterings[Math.Min(clustering, ensemble.Clusterings.Length - 1)].Labels;
            for (int node = 0; node < labels.Length; node++)
            {
                places[(node * clusterings) + clustering] = ((clustering * ensemble.K) + labels[node]) * width;
            }
        }
        return places;
    }

    private Span<int> PlacesOf(int node) => places.AsSpan(node * table.Clusterings, table.Clusterings);

    /// <summary>
    /// [clustering and label][cluster]: the base clustering's weight, spread as the nodes of that label are.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private FloatMatrix SharesOfLabels(int[] labels)
    {
        var spread = new FloatMatrix(table.Clusterings * ensemble.K, table.Width);
        for (int node = 0; node < labels.Length; node++)
        {
            foreach (int place in PlacesOf(node))
            {
                spread.Values[place + labels[node]]++;
            }
        }

        for (int row = 0; row < spread.Rows; row++)
        {
            double weight = ensemble.Weights.ElementAtOrDefault(row / ensemble.K);
            float labelSize = Math.Max(1, spread[row].ToArray().Sum());
            foreach (ref float share in spread[row])
            {
                share *= (float)weight / labelSize;
            }
        }
        return spread;
    }
}
