using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

namespace Gfl.Kernels.Lasso;

/// <summary>
/// Adds up the terms of <see cref="EdgeShrink"/>, and marks each problem whose residuals are both within the
/// tolerance. So a GPU stops its own problems, however seldom the host looks.
/// </summary>
/// <param name="Routes">The edges.</param>
/// <param name="Variables">Its marks are written.</param>
/// <param name="Terms">[problem][part][4].</param>
/// <param name="Gamma">The augmentation weight.</param>
/// <param name="Tolerance">Of the root mean square over the edges.</param>
/// <param name="Verdicts">[problem][primal residual, dual residual, share of edges fused, 1 if settled].</param>
internal readonly unsafe record struct SweepVerdict(
    FlowRoutes Routes,
    DampedVariables Variables,
    View<float> Terms,
    float Gamma,
    float Tolerance,
    View<float> Verdicts
) : IOperation, IKernel
{
    public int Tasks => 1;

    public int LaneMultiple => 4;

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        for (int problem = 0; problem < Variables.Problems; problem++)
        {
            Decide(problem, SumOfParts(problem, first: 0, step: 1));
        }
    }

    public void Launch(GpuBackend gpu) =>
        gpu.Launch(this, Variables.Problems, RowSums.WorkOfThread(Routes.Parts / GpuBackend.GroupSize));

    public void RunThread(int group)
    {
        var sums = GroupSums.Allocate();
        Float4 total = sums.OfEvery(SumOfParts(group, Group.IdxX, GpuBackend.GroupSize), period: 1);
        if (Group.IdxX == 0)
        {
            Decide(group, total);
        }
    }

    private Float4 SumOfParts(long problem, int first, int step)
    {
        Float4 sum = default;
        for (int part = first; part < Routes.Parts; part += step)
        {
            sum += Float4.Load(Terms.At((problem * Routes.Parts) + part, 4));
        }
        return sum;
    }

    private void Decide(int problem, Float4 total)
    {
        float edges = Math.Max(1, Routes.Edges);
        float primal = MathF.Sqrt(total.X / edges);
        float dual = Gamma * MathF.Sqrt(total.Y / edges);
        float settled = primal <= Tolerance && dual <= Tolerance ? 1f : 0f;
        Variables.Settled[problem] = settled;
        new Float4(primal, dual, total.Z / edges, settled).Store(Verdicts.At(problem, 4));
    }
}
