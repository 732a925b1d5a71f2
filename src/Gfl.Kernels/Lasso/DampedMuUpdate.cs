using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Lasso;

/// <summary>
/// The mu step of proximal ADMM, in which edge e's augmentation weighs gamma share_e. Averaging each neighbour's pull
/// with the node's own value makes one parallel sweep converge on any graph, where plain Jacobi can oscillate:
/// mu_i = (D t_i + gamma sum_j share_ij (mu_i + mu_j + nu_ij - w_ij)) / (D + 2 gamma sum_j share_ij).
/// That sum is twice the node's strength times mu_i, plus the flows that <see cref="EdgeShrink"/> left.
/// </summary>
internal readonly unsafe record struct DampedMuUpdate(
    FlowRoutes Routes,
    DampedVariables Variables,
    Evidence Evidence,
    float Gamma
) : IOperation, IKernel
{
    private const int LeastNodesPerTask = 4096;

    public int Tasks => Variables.Problems * TasksPerProblem;

    public int LaneMultiple => Variables.Stride;

    /// <summary>A graph of one block stays in the cache of the thread that works on its edges.</summary>
    private int NodesPerTask => Routes.Parts == 1 ? Routes.Nodes : LeastNodesPerTask;

    private int TasksPerProblem => Sizes.CeilingDivide(Routes.Nodes, NodesPerTask);

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        int problem = task / TasksPerProblem;
        if (Variables.Settled[problem] > 0)
        {
            return;
        }

        DampedMuUpdate local = this;
        int first = task % TasksPerProblem * NodesPerTask;
        int end = Math.Min(Routes.Nodes, first + NodesPerTask);
        for (int node = first; node < end; node++)
        {
            for (int column = 0; column < local.Variables.Stride; column += T.Count)
            {
                local.Update<T>(problem, node, column);
            }
        }
    }

    public void Launch(GpuBackend gpu) =>
        gpu.LaunchOver(this, (long)Variables.Problems * Routes.Nodes * Variables.Stride);

    public void RunThread()
    {
        long row = GpuThread.GlobalIndex / Variables.Stride;
        int problem = (int)(row / Routes.Nodes);
        if (problem < Variables.Problems && Variables.Settled[problem] == 0)
        {
            int node = (int)(row - ((long)problem * Routes.Nodes));
            Update<Scalar>(problem, node, column: (int)(GpuThread.GlobalIndex - (row * Variables.Stride)));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Update<T>(long problem, int node, int column)
        where T : unmanaged, ILanes<T>
    {
        int stride = Variables.Stride;
        long row = (problem * Routes.Nodes) + node;
        float* mu = Variables.Mu.At(row, stride) + column;
        float* flows = Variables.Flows.At(problem * Routes.Rows, stride) + column;
        float hold = 2 * Routes.Strengths[node];

        T pull = T.Splat(hold) * T.Load(mu);
        int* end = Routes.Sources.Pointer + Routes.SourceOffsets[node + 1];
        for (int* source = Routes.Sources.Pointer + Routes.SourceOffsets[node]; source < end; source++)
        {
            pull += T.Load(flows + ((long)(*source >> 1) * stride)) ^ T.Bits((uint)*source << 31);
        }

        // The tiny term keeps an island without evidence at zero.
        T weight = T.Load(Evidence.DimensionWeights.Pointer + column) * T.Splat(Evidence.NodeWeights[row]);
        T sum = T.Fma(weight, T.Load(Evidence.Targets.At(node, stride) + column), T.Splat(Gamma) * pull);
        (sum / (weight + T.Splat((Gamma * hold) + 1e-20f))).Store(mu);
    }
}
