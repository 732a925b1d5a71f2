using Gfl.Admm.Clusters;
using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Voting;

/// <summary>A panel's ballots as one sparse table, with a column for each label of each ballot.</summary>
internal sealed class Tally
{
    private readonly Backend backend;
    private readonly Panel panel;

    /// <summary>[node][ballot and label], with a 1 for each ballot.</summary>
    private readonly SparseView byNode;
    private readonly SparseView byLabel;

    public Tally(Arena arena, Panel panel)
    {
        backend = arena.Backend;
        this.panel = panel;
        SparseMatrix votes = OneHot(panel);
        byNode = votes.Upload(arena);
        byLabel = votes.Transposed(panel.Ballots.Length * K).Upload(arena);
        PairsTogether = panel
            .Ballots.Zip(panel.Weights, (ballot, weight) => weight * Pairs(Labels.Sizes(ballot.Labels, K)))
            .Sum();
    }

    public int K => panel.K;

    /// <summary>The ordered pairs of nodes that share a label, in the weighted mean over the ballots.</summary>
    public double PairsTogether { get; }

    /// <summary>The ordered pairs within clusters of these sizes.</summary>
    public static double Pairs(int[] sizes) => sizes.Sum(size => (double)size * size);

    /// <summary>How often the ballots put each node with the members of each cluster.</summary>
    [MethodImpl(AggressiveOptimization)]
    public Company CompanyOf(int[] labels)
    {
        FloatMatrix overlaps = Overlaps(labels);
        double[] pairsKept = new double[K];
        for (int row = 0; row < overlaps.Rows; row++)
        {
            float weight = (float)panel.Weights[row / K];
            for (int cluster = 0; cluster < K; cluster++)
            {
                double overlap = overlaps[row][cluster];
                pairsKept[cluster] += weight * overlap * overlap;
                overlaps[row][cluster] *= weight;
            }
        }

        return new Company(Labels.Sizes(labels, K), pairsKept, backend.Times(byNode, overlaps));
    }

    /// <summary>
    /// [node][cluster]. A ballot's vote for a node is spread over the clusters as the nodes of that label are.
    /// </summary>
    public FloatMatrix Shares(int[] labels)
    {
        FloatMatrix overlaps = Overlaps(labels);
        for (int row = 0; row < overlaps.Rows; row++)
        {
            float labelSize = Math.Max(1, overlaps[row].ToArray().Sum());
            foreach (ref float overlap in overlaps[row])
            {
                overlap *= (float)panel.Weights[row / K] / labelSize;
            }
        }

        return backend.Times(byNode, overlaps);
    }

    [MethodImpl(AggressiveOptimization)]
    private static SparseMatrix OneHot(Panel panel)
    {
        int nodes = panel.Ballots[0].Labels.Length;
        var votes = new SparseMatrix(capacity: nodes * panel.Ballots.Length);
        for (int node = 0; node < nodes; node++)
        {
            for (int ballot = 0; ballot < panel.Ballots.Length; ballot++)
            {
                votes.Add((ballot * panel.K) + panel.Ballots[ballot].Labels[node], 1);
            }

            votes.EndRow();
        }

        return votes;
    }

    /// <summary>[ballot and label][cluster]: the nodes in both.</summary>
    private FloatMatrix Overlaps(int[] labels) => backend.Times(byLabel, FloatMatrix.OneHot(labels, K));
}
