using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Lasso;

/// <summary>A thread takes every Parts-th edge, so that neighbouring threads take neighbouring edges.</summary>
internal readonly unsafe partial record struct EdgeShrink
{
    public const int EdgesPerThread = 4;

    public void Launch(GpuBackend gpu) => gpu.LaunchOver(this, (long)Variables.Problems * Routes.Parts);

    public void RunThread()
    {
        long problem = GpuThread.GlobalIndex / Routes.Parts;
        if (problem >= Variables.Problems || Variables.Settled[problem] > 0)
        {
            return;
        }

        Float4 primal = default;
        Float4 dual = default;
        float fused = 0;
        for (long edge = GpuThread.GlobalIndex - (problem * Routes.Parts); edge < Routes.Edges; edge += Routes.Parts)
        {
            // With 0 and 1 as integers, C# converts a bool, which ILGPU turns into the bits of the integer.
            fused += UpdateEdge(problem, edge, ref primal, ref dual) < 1 ? 0f : 1f;
        }
        new Float4(primal.Sum, dual.Sum, fused, 0).Store(Terms.Row(GpuThread.GlobalIndex, 4));
    }

    /// <summary>Returns its slack.</summary>
    private float UpdateEdge(long problem, long edge, ref Float4 primal, ref Float4 dual)
    {
        int stride = Variables.Stride;
        long row = (problem * Routes.Edges) + edge;
        float* lower = Variables.Mu.At((problem * Routes.Nodes) + Routes.Ends[2 * edge], stride);
        float* higher = Variables.Mu.At((problem * Routes.Nodes) + Routes.Ends[(2 * edge) + 1], stride);
        float* sums = Variables.Sums.At(row, stride);
        var slackBefore = Float4.Splat(Variables.Slacks[row]);

        Float4 squares = default;
        for (int column = 0; column < stride; column += 4)
        {
            Float4 gap = Float4.Load(lower + column) - Float4.Load(higher + column);
            Float4 sum = Float4.Fma(slackBefore, Float4.Load(sums + column), gap);
            squares = Float4.Fma(sum, sum, squares);
        }

        float slack = SlackAt(new Scalar(squares.Sum)).Value;
        for (int column = 0; column < stride; column += 4)
        {
            Float4 before = Float4.Load(sums + column);
            Float4 sum = Float4.Fma(slackBefore, before, Float4.Load(lower + column) - Float4.Load(higher + column));
            Float4 w = Float4.Splat(slack) * sum;
            Float4 changeOfW = w - (slackBefore * before);
            Measure(sum - before, changeOfW, ref primal, ref dual);
            (Float4.Splat(-Routes.Shares[edge]) * (w + changeOfW)).Store(Variables.Flows.At(row, stride) + column);
            sum.Store(sums + column);
        }
        Variables.Slacks[row] = slack;
        return slack;
    }
}
