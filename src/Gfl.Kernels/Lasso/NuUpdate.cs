using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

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
            local.Update<Simd128>(edge);
        }
    }

    public void Launch(GpuBackend gpu) => gpu.LaunchOver(this, Graph.Edges);

    public void RunThread()
    {
        if (GpuThread.GlobalIndex < Graph.Edges)
        {
            Update<Float4>((int)GpuThread.GlobalIndex);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Update<T>(int edge)
        where T : unmanaged, IQuad<T>
    {
        int* ends = Graph.Ends.At(edge, 2);
        View<float> lower = Mu.Row(ends[0], Stride);
        View<float> higher = Mu.Row(ends[1], Stride);
        View<float> nu = Nu.Row(edge, Stride);
        View<float> w = W.Row(edge, Stride);
        T squares = default;
        T primal = default;
        T dual = default;
        for (int column = 0; column < Stride; column += 4)
        {
            T s = T.Load(lower + column) - T.Load(higher + column) + T.Load(w + column);
            squares = T.Fma(s, s, squares);
        }

        float norm = MathF.Sqrt(squares.Sum);
        float length = Math.Max(norm - (Threshold * Weights[edge]), 0);
        T kept = T.Splat(length / (norm + 1e-30f));
        for (int column = 0; column < Stride; column += 4)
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

        T.Of(primal.Sum, dual.Sum, length > 0 ? 0f : 1f, 0).Store(Residuals.Row(edge, 4));
    }
}
