using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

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
    private const int MinNodesPerTask = 4096;

    public int Tasks => Variables.Problems * TasksPerProblem;

    public int LaneMultiple => Variables.Stride;

    /// <summary>A graph of one block stays in the cache of the thread that works on its edges.</summary>
    private int NodesPerTask => Routes.Parts == 1 ? Routes.Nodes : MinNodesPerTask;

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
        gpu.Launch(this, checked(Variables.Problems * RowSums.GroupsByThread(Routes.Nodes, Variables.Stride)));

    public void RunThread()
    {
        int groupsOfProblem = RowSums.GroupsByThread(Routes.Nodes, Variables.Stride);
        int problem = Grid.IdxX / groupsOfProblem;
        if (Variables.Settled[problem] == 0)
        {
            RowSums.ByThread(new Inflows(this, problem), Grid.IdxX % groupsOfProblem);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Update<T>(long problem, int node, int column)
        where T : unmanaged, ILanes<T>
    {
        T inflow = default;
        int end = Routes.SourceOffsets[node + 1];
        for (int source = Routes.SourceOffsets[node]; source < end; source++)
        {
            inflow += Flow<T>(problem, source, column);
        }
        Move(problem, node, column, inflow);
    }

    [MethodImpl(AggressiveInlining)]
    private T Flow<T>(long problem, int source, int column)
        where T : unmanaged, ILanes<T>
    {
        int signedRow = Routes.Sources[source];
        float* flow = Variables.Flows.At((problem * Routes.Rows) + (signedRow >> 1), Variables.Stride);
        return T.Load(flow + column) ^ T.Bits((uint)signedRow << 31);
    }

    [MethodImpl(AggressiveInlining)]
    private void Move<T>(long problem, int node, int column, T inflow)
        where T : unmanaged, ILanes<T>
    {
        long row = (problem * Routes.Nodes) + node;
        float* mu = Variables.Mu.At(row, Variables.Stride) + column;
        float hold = 2 * Routes.Strengths[node];
        T pull = T.Fma(T.Splat(hold), T.Load(mu), inflow);

        // The tiny term keeps an island without evidence at zero.
        T weight = T.Load(Evidence.DimensionWeights.Pointer + column) * T.Splat(Evidence.NodeWeights[row]);
        T sum = T.Fma(weight, T.Load(Evidence.Targets.At(node, Variables.Stride) + column), T.Splat(Gamma) * pull);
        (sum / (weight + T.Splat((Gamma * hold) + 1e-20f))).Store(mu);
    }

    private readonly struct Inflows(DampedMuUpdate update, int problem) : IRowTerms
    {
        public int Rows => update.Routes.Nodes;

        public int Columns => update.Variables.Stride;

        public int First(int row) => update.Routes.SourceOffsets[row];

        public int End(int row) => update.Routes.SourceOffsets[row + 1];

        public Float4 Term(int row, int term, int column) => update.Flow<Float4>(problem, term, column);

        public void Finish(int row, int column, Float4 sum) => update.Move(problem, row, column, sum);
    }
}

/// <summary>
/// What the attributes say about the priors: in problem p, mu_ik should be near Targets[i][k], with weight
/// NodeWeights[p][i] DimensionWeights[k].
/// </summary>
internal readonly record struct Evidence(View<float> Targets, View<float> NodeWeights, View<float> DimensionWeights);
