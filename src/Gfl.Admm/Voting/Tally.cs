using Gfl.Admm.Clusters;
using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;
using Gfl.Kernels.Linear;

namespace Gfl.Admm.Voting;

/// <summary>A panel's ballots as one sparse table, with a column for each label of each ballot.</summary>
internal sealed class Tally
{
    /// <summary>Clusterings are counted side by side, as many as a sparse product takes in one pass.</summary>
    private const int ColumnsAtOnce = 64;

    private readonly Backend backend;
    private readonly Panel panel;

    /// <summary>[node][ballot and label], with a 1 for each ballot.</summary>
    private readonly SparseView byNode;
    private readonly SparseView byLabel;

    /// <summary>[node][clustering and cluster]: first their one-hot labels, and then their companions.</summary>
    private readonly float[] ofNodes;
    private readonly DeviceArray<float> deviceOfNodes;

    /// <summary>[ballot and label][clustering and cluster]: the nodes in both.</summary>
    private readonly DeviceArray<float> deviceOverlaps;

    public Tally(Arena arena, Panel panel)
    {
        backend = arena.Backend;
        this.panel = panel;
        SparseMatrix votes = OneHot(panel);
        byNode = votes.Upload(arena);
        byLabel = votes.Transposed(panel.Ballots.Length * K).Upload(arena);
        int mostColumns = WidthFor(ClusteringsAtOnce);
        ofNodes = new float[byNode.Rows * mostColumns];
        deviceOfNodes = arena.AllocateUnset<float>(ofNodes.Length);
        deviceOverlaps = arena.AllocateUnset<float>((long)byLabel.Rows * mostColumns);
        PairsTogether = panel
            .Ballots.Zip(panel.Weights, (ballot, weight) => weight * Pairs(Labels.Sizes(ballot.Labels, K)))
            .Sum();
    }

    public int K => panel.K;

    public int ClusteringsAtOnce => Math.Max(1, ColumnsAtOnce / K);

    /// <summary>The ordered pairs of nodes that share a label, in the weighted mean over the ballots.</summary>
    public double PairsTogether { get; }

    /// <summary>The ordered pairs within clusters of these sizes.</summary>
    public static double Pairs(int[] sizes) => sizes.Sum(size => (double)size * size);

    /// <summary>
    /// How often the ballots put each node with the members of each cluster, for up to
    /// <see cref="ClusteringsAtOnce"/>. The result is valid until the next call.
    /// </summary>
    public Company[] CompaniesOf(int[][] clusterings)
    {
        FloatMatrix overlaps = Overlaps(clusterings);
        double[] pairsKept = WeighByBallot(overlaps);
        int width = overlaps.Columns;
        deviceOverlaps.Write(overlaps.Values);
        backend.Run(new SparseProduct(byNode, deviceOverlaps, width, deviceOfNodes));
        deviceOfNodes.Read(ofNodes.AsSpan(0, byNode.Rows * width));

        var companies = new Company[clusterings.Length];
        foreach ((int index, int[] labels) in clusterings.Index())
        {
            int first = index * K;
            Memory<float> companions = ofNodes.AsMemory(first);
            companies[index] = new(
                labels.Length,
                Labels.Sizes(labels, K),
                pairsKept[first..(first + K)],
                companions,
                width
            );
        }

        return companies;
    }

    /// <summary>
    /// [node][cluster]. A ballot's vote for a node is spread over the clusters as the nodes of that label are.
    /// </summary>
    public FloatMatrix Shares(int[] labels)
    {
        FloatMatrix overlaps = Overlaps([labels]).WithColumns(K);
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

    private int WidthFor(int clusterings) => SoftAssign.WidthFor(clusterings * K);

    [MethodImpl(AggressiveOptimization)]
    private FloatMatrix Overlaps(int[][] clusterings)
    {
        int width = WidthFor(clusterings.Length);
        Span<float> oneHot = ofNodes.AsSpan(0, byNode.Rows * width);
        oneHot.Clear();
        for (int index = 0; index < clusterings.Length; index++)
        {
            for (int node = 0; node < byNode.Rows; node++)
            {
                oneHot[(node * width) + (index * K) + clusterings[index][node]] = 1;
            }
        }

        deviceOfNodes.Write(oneHot);
        backend.Run(new SparseProduct(byLabel, deviceOfNodes, width, deviceOverlaps));
        var overlaps = new FloatMatrix(byLabel.Rows, width);
        deviceOverlaps.Read(overlaps.Values);
        return overlaps;
    }

    /// <summary>Scales each row by its ballot's weight, and returns each column's weighted sum of squares.</summary>
    [MethodImpl(AggressiveOptimization)]
    private double[] WeighByBallot(FloatMatrix overlaps)
    {
        double[] squares = new double[overlaps.Columns];
        for (int row = 0; row < overlaps.Rows; row++)
        {
            float weight = (float)panel.Weights[row / K];
            Span<float> ofLabel = overlaps[row];
            for (int column = 0; column < ofLabel.Length; column++)
            {
                double overlap = ofLabel[column];
                squares[column] += weight * overlap * overlap;
                ofLabel[column] *= weight;
            }
        }

        return squares;
    }
}
