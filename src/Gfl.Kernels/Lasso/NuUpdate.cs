using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

namespace Gfl.Kernels.Lasso;

/// <summary>
/// The group soft threshold and the dual update of every edge: with s = mu_i - mu_j + w,
/// nu = max(0, 1 - Threshold weight / |s|) s, and then w = s - nu.
/// </summary>
/// <param name="Graph">The edges.</param>
/// <param name="Stride">The floats in a row of mu, nu and w.</param>
/// <param name="Threshold">lambda / gamma.</param>
/// <param name="Weights">Each edge's share of the penalty.</param>
/// <param name="Mu">Read.</param>
/// <param name="Nu">Updated.</param>
/// <param name="W">Updated.</param>
/// <param name="Residuals">[edge][|mu_i - mu_j - nu|^2, |change of nu|^2, 1 if nu is zero, padding].</param>
internal readonly unsafe record struct NuUpdate(
    GraphView Graph,
    int Stride,
    float Threshold,
    View<float> Weights,
    View<float> Mu,
    View<float> Nu,
    View<float> W,
    View<float> Residuals
) : IOperation, IKernel
{
    private const int EdgesPerTask = 1024;

    public int Tasks => Sizes.CeilingDivide(Graph.Edges, EdgesPerTask);

    // Four lanes at every width, so that a norm is summed in the same order on every machine.
    public int LaneMultiple => 4;

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        NuUpdate local = this;
        int end = (int)Math.Min(Graph.Edges, (task + 1L) * EdgesPerTask);
        for (int edge = task * EdgesPerTask; edge < end; edge++)
        {
            local.Update(edge);
        }
    }

    public void Launch(GpuBackend gpu) => gpu.LaunchOver(this, (long)Graph.Edges * (Stride / 4), workOfThread: 200);

    /// <summary>
    /// A thread has four columns of an edge. One beyond the last edge only keeps the shuffles company.
    /// </summary>
    public void RunThread(int group)
    {
        int quads = Stride / 4;
        long edge = GpuThread.IndexIn(group) / quads;
        int column = 4 * (Group.IdxX & (quads - 1));
        bool hasEdge = edge < Graph.Edges;

        EdgeRows rows = RowsOf(hasEdge ? edge : 0);
        Float4 s = hasEdge ? rows.Unshrunk<Float4>(column) : default;
        float norm = MathF.Sqrt(GroupSums.OfNeighbours(new Scalar((s * s).Sum), quads).Value);
        float length = hasEdge ? Shortened(norm, edge) : 0;
        Float4 primal = default;
        Float4 dual = default;
        if (hasEdge)
        {
            rows.Move(column, Float4.Splat(length / (norm + 1e-30f)), ref primal, ref dual);
        }

        Float4 terms = GroupSums.OfNeighbours(new Float4(primal.Sum, dual.Sum, 0, 0), quads);
        if (hasEdge && column == 0)
        {
            new Float4(terms.X, terms.Y, length > 0 ? 0f : 1f, 0).Store(Residuals.Row(edge, 4));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Update(long edge)
    {
        EdgeRows rows = RowsOf(edge);
        Simd128 squares = default;
        for (int column = 0; column < Stride; column += 4)
        {
            Simd128 s = rows.Unshrunk<Simd128>(column);
            squares = Simd128.Fma(s, s, squares);
        }

        float norm = MathF.Sqrt(squares.Sum);
        float length = Shortened(norm, edge);
        var kept = Simd128.Splat(length / (norm + 1e-30f));
        Simd128 primal = default;
        Simd128 dual = default;
        for (int column = 0; column < Stride; column += 4)
        {
            rows.Move(column, kept, ref primal, ref dual);
        }
        Simd128.Of(primal.Sum, dual.Sum, length > 0 ? 0f : 1f, 0).Store(Residuals.Row(edge, 4));
    }

    [MethodImpl(AggressiveInlining)]
    private float Shortened(float norm, long edge) => Math.Max(norm - (Threshold * Weights[edge]), 0);

    [MethodImpl(AggressiveInlining)]
    private EdgeRows RowsOf(long edge)
    {
        int* ends = Graph.Ends.At(edge, 2);
        return new EdgeRows(
            Mu.Row(ends[0], Stride),
            Mu.Row(ends[1], Stride),
            Nu.Row(edge, Stride),
            W.Row(edge, Stride)
        );
    }

    private readonly struct EdgeRows(View<float> lower, View<float> higher, View<float> nu, View<float> w)
    {
        [MethodImpl(AggressiveInlining)]
        public T Unshrunk<T>(int column)
            where T : unmanaged, IQuad<T> => T.Load(lower + column) - T.Load(higher + column) + T.Load(w + column);

        /// <summary>Updates four columns of nu and w, and adds to the squared residuals.</summary>
        [MethodImpl(AggressiveInlining)]
        public void Move<T>(int column, T kept, ref T primal, ref T dual)
            where T : unmanaged, IQuad<T>
        {
            T difference = T.Load(lower + column) - T.Load(higher + column);
            T s = difference + T.Load(w + column);
            T next = kept * s;
            T gap = difference - next;
            T change = next - T.Load(nu + column);
            primal = T.Fma(gap, gap, primal);
            dual = T.Fma(change, change, dual);
            next.Store(nu + column);
            (s - next).Store(w + column);
        }
    }
}
