using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Lasso;

/// <summary>
/// <see cref="NuUpdate"/> for a penalty with a quadratic part, in half the memory and one pass. Both nu = kept s and
/// w = (1 - kept) s lie along s = mu_i - mu_j + w, so only s and kept = Shrink max(0, 1 - Threshold / |s|) are stored.
/// </summary>
/// <param name="Graph">The edges.</param>
/// <param name="Stride">The floats in a row of mu and s.</param>
/// <param name="Threshold">lambda / gamma.</param>
/// <param name="Shrink">Below 1 when the penalty has a quadratic part.</param>
/// <param name="Mu">Read.</param>
/// <param name="Sums">s, [edge][Stride], updated.</param>
/// <param name="Kept">[edge], updated.</param>
/// <param name="Residuals">
/// [strip of edges][sum of |change of w|^2, sum of |change of nu|^2, number whose nu is zero, padding].
/// </param>
internal readonly unsafe record struct EdgeShrink(
    GraphView Graph,
    int Stride,
    float Threshold,
    float Shrink,
    View<float> Mu,
    View<float> Sums,
    View<float> Kept,
    View<float> Residuals
) : IOperation, IKernel
{
    private const int EdgesPerStrip = 32;
    private const int StripsPerTask = 32;

    public int Tasks => Sizes.CeilingDivide(Strips, StripsPerTask);

    // Four lanes at every width, so that a norm is summed in the same order on every machine.
    public int LaneMultiple => 4;

    private int Strips => StripsFor(Graph.Edges);

    public static int StripsFor(int edges) => Sizes.CeilingDivide(edges, EdgesPerStrip);

    /// <summary>A strip is edges that follow each other.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        EdgeShrink local = this;
        int end = Math.Min(Strips, (task + 1) * StripsPerTask);
        for (int strip = task * StripsPerTask; strip < end; strip++)
        {
            long first = (long)strip * EdgesPerStrip;
            local.Update<Simd128>(strip, first, step: 1, end: Math.Min(Graph.Edges, first + EdgesPerStrip));
        }
    }

    public void Launch(GpuBackend gpu) => gpu.LaunchOver(this, Strips);

    /// <summary>Here the strips are interleaved, so that neighbouring threads take neighbouring edges.</summary>
    public void RunThread()
    {
        long strip = GpuThread.GlobalIndex;
        if (strip < Strips)
        {
            Update<Float4>(strip, first: strip, step: Strips, end: Graph.Edges);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Update<T>(long strip, long first, int step, long end)
        where T : unmanaged, IQuad<T>
    {
        float primal = 0;
        float dual = 0;
        float fused = 0;
        for (long edge = first; edge < end; edge += step)
        {
            float* lower = Mu.At(Graph.Ends[2 * edge], Stride);
            float* higher = Mu.At(Graph.Ends[(2 * edge) + 1], Stride);
            float* sum = Sums.At(edge, Stride);
            float keptBefore = Kept[edge];
            float restBefore = 1 - keptBefore;
            T squares = default;
            T moveSquares = default;
            T products = default;
            for (long column = 0; column < Stride; column += 4)
            {
                T before = T.Load(sum + column);
                T s = T.Fma(T.Splat(restBefore), before, T.Load(lower + column) - T.Load(higher + column));
                T move = s - before;
                squares = T.Fma(s, s, squares);
                moveSquares = T.Fma(move, move, moveSquares);
                products = T.Fma(move, s, products);
                s.Store(sum + column);
            }

            float square = squares.Sum;
            float norm = MathF.Sqrt(square);
            float excess = Scalar.Max(new Scalar(norm - Threshold), default).Value;
            float kept = Shrink * excess / (norm + 1e-30f);
            Kept[edge] = kept;

            // w changes by restBefore move - rise s, and nu by keptBefore move + rise s.
            float rise = kept - keptBefore;
            float ofRise = rise * rise * square;
            float across = 2 * rise * products.Sum;
            float moveSquare = moveSquares.Sum;
            primal += (restBefore * ((restBefore * moveSquare) - across)) + ofRise;
            dual += (keptBefore * ((keptBefore * moveSquare) + across)) + ofRise;

            // With 0 and 1 as integers, C# converts a bool, which ILGPU turns into the bits of the integer.
            fused += kept > 0 ? 0f : 1f;
        }

        T.Of(primal, dual, fused, 0).Store(Residuals.Row(strip, 4));
    }
}
