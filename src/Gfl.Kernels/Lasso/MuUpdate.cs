using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Lasso;

/// <summary>
/// One Jacobi sweep of mu_i = (E(z_i | y_i) + gamma sum_j (mu_j + nu_ij - w_ij)) / (1 + gamma deg_i).
/// Seen from an edge's higher node, nu and w change sign. Node arrays are [node][Columns], edge arrays [edge][Columns].
/// </summary>
internal readonly unsafe record struct MuUpdate(
    GraphView Graph,
    int Columns,
    float Gamma,
    View<float> Expectations,
    View<float> Mu,
    View<float> Nu,
    View<float> W,
    View<float> NextMu
) : IMap, IOwnLaunch, IRowTerms
{
    public int Rows => Graph.Nodes;

    public int Cost => 8 * Graph.MeanDegree;

    /// <summary>
    /// mu_j + nu_ij - w_ij for one link of node i. The sign is arithmetic, because a branch on it would be
    /// mispredicted.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static T Pull<T>(int node, int* link, int pitch, View<float> mu, View<float> nu, View<float> w)
        where T : unmanaged, ILanes<T>
    {
        int neighbour = link[0];
        int edge = link[1];
        T slack = T.Load(nu.At(edge, pitch)) - T.Load(w.At(edge, pitch));
        return T.Load(mu.At(neighbour, pitch)) + (slack ^ (T.Bits((uint)(neighbour - node)) & T.Bits(0x80000000)));
    }

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        int first = Graph.Offsets[row];
        int end = Graph.Offsets[row + 1];
        T pull = default;
        for (int* link = Graph.Links.At(first, 2); link < Graph.Links.At(end, 2); link += 2)
        {
            pull += Pull<T>(row, link, Columns, Mu + column, Nu + column, W + column);
        }

        Finish<T>(row, column, pull);
    }

    public void Launch(GpuBackend gpu) =>
        gpu.Launch(this, RowSums.GroupsByThread(Rows, Columns), RowSums.WorkOfThread(2L * Graph.MeanDegree));

    public void RunThread(int group) => RowSums.ByThread(this, group);

    public int First(int row) => Graph.Offsets[row];

    public int End(int row) => Graph.Offsets[row + 1];

    public Float4 Term(int row, int term, int column) =>
        Pull<Float4>(row, Graph.Links.At(term, 2), Columns, Mu + column, Nu + column, W + column);

    public void Finish(int row, int column, Float4 sum) => Finish<Float4>(row, column, sum);

    [MethodImpl(AggressiveInlining)]
    private void Finish<T>(int row, int column, T pull)
        where T : unmanaged, ILanes<T>
    {
        int degree = Graph.Offsets[row + 1] - Graph.Offsets[row];
        T sum = T.Fma(T.Splat(Gamma), pull, T.Load(Expectations.At(row, Columns) + column));
        (sum / T.Splat(1 + (Gamma * degree))).Store(NextMu.At(row, Columns) + column);
    }
}

/// <summary>An undirected graph on a device. Edge e runs from its lower node to its higher.</summary>
/// <param name="Nodes">The number of nodes.</param>
/// <param name="Edges">The number of edges.</param>
/// <param name="Ends">[edge][lower, higher].</param>
/// <param name="Offsets">Node i's links are Offsets[i] up to Offsets[i + 1].</param>
/// <param name="Links">[link][neighbour, edge].</param>
internal readonly record struct GraphView(int Nodes, int Edges, View<int> Ends, View<int> Offsets, View<int> Links)
{
    public int MeanDegree => 1 + (int)(2L * Edges / Nodes);
}
