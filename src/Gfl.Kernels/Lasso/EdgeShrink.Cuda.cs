using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

namespace Gfl.Kernels.Lasso;

/// <summary>
/// A group takes a run of edges. A thread has four columns of one, and shares its norm with its neighbours.
/// </summary>
internal readonly unsafe partial record struct EdgeShrink
{
    public const int EdgesPerGroup = 128;

    public void Launch(GpuBackend gpu) =>
        gpu.Launch(
            this,
            Variables.Problems * Routes.Parts,
            workOfThread: 200 * EdgesPerGroup * Variables.Stride / 4 / GpuBackend.GroupSize
        );

    public void RunThread(int group)
    {
        var sums = GroupSums.Allocate();
        int problem = group / Routes.Parts;
        int first = group % Routes.Parts * EdgesPerGroup;
        if (Variables.Settled[problem] > 0)
        {
            return;
        }

        int quads = Variables.Stride / 4;
        int ownEdge = Group.IdxX / quads;
        int edgesAtOnce = GpuBackend.GroupSize / quads;
        int end = Math.Min(Routes.Edges, first + EdgesPerGroup);
        Float4 terms = default;
        for (; first < end; first += edgesAtOnce)
        {
            terms += Update(problem, first + ownEdge, column: 4 * (Group.IdxX & (quads - 1)));
        }

        if (Measures != 0)
        {
            terms = sums.OfEvery(terms, period: 1);
            if (Group.IdxX == 0)
            {
                terms.Store(Terms.At(group, 4));
            }
        }
    }

    /// <summary>Returns its terms. A thread beyond the last edge only keeps the shuffles company.</summary>
    private Float4 Update(long problem, int edge, int column)
    {
        int stride = Variables.Stride;
        long row = (problem * Routes.Edges) + edge;
        Float4 nuBefore = default;
        Float4 gap = default;
        Float4 sum = default;
        if (edge < Routes.Edges)
        {
            float* mu = Variables.Mu.At(problem * Routes.Nodes, stride) + column;
            gap =
                Float4.Load(mu + ((long)Routes.Ends[2 * edge] * stride))
                - Float4.Load(mu + ((long)Routes.Ends[(2 * edge) + 1] * stride));
            var before = Float4.Load(Variables.Sums.At(row, stride) + column);
            float slackBefore = Variables.Slacks[row];
            nuBefore = Nu(before, slackBefore);
            sum = NextSum(gap, before, slackBefore);
        }

        float slack = SlackAt(GroupSums.OfNeighbours(new Scalar((sum * sum).Sum), stride / 4)).Value;
        Float4 primal = default;
        Float4 dual = default;
        Measure(gap, Nu(sum, slack), nuBefore, ref primal, ref dual);

        // The edge's other threads must have read its slack.
        Group.Barrier();
        float fused = 0;
        if (edge < Routes.Edges)
        {
            Float4 flow = Float4.Splat(-Routes.Shares[edge]) * Backflow(gap, sum, slack);
            flow.Store(Variables.Flows.At(row, stride) + column);
            sum.Store(Variables.Sums.At(row, stride) + column);
            if (column == 0)
            {
                Variables.Slacks[row] = slack;

                // With 0 and 1 as integers, C# converts a bool, which ILGPU turns into the bits of the integer.
                fused = slack < 1 ? 0f : 1f;
            }
        }
        return new Float4(primal.Sum, dual.Sum, fused, 0);
    }
}
