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
) : IOperation, IKernel, IOnWholeRows
{
    private const int MinNodesPerTask = 4096;

    public int Tasks => Variables.Problems * TasksPerProblem;

    public int LaneMultiple => Variables.Stride;

    /// <summary>A graph of one block stays in the cache of the thread that works on its edges.</summary>
    private int NodesPerTask => Routes.Parts == 1 ? Routes.Nodes : MinNodesPerTask;

    private int TasksPerProblem => Sizes.CeilingDivide(Routes.Nodes, NodesPerTask);

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        if (Variables.Settled[task / TasksPerProblem] == 0)
        {
            WholeRows.Run<DampedMuUpdate, T>(this, Variables.Stride, task, scratch);
        }
    }

    /// <summary>
    /// Every address is worked out first, since the compiler would read the fields again after each store. The CPU's
    /// flows are never negated.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void RunRows<TRow>(int task, float* scratch)
        where TRow : unmanaged, IRegisters<TRow>
    {
        long problem = task / TasksPerProblem;
        int first = task % TasksPerProblem * NodesPerTask;
        int end = Math.Min(Routes.Nodes, first + NodesPerTask);
        float* flows = FlowsOf(problem, column: 0);
        float* mu = Variables.Mu.At((problem * Routes.Nodes) + first, TRow.Count);
        float* target = Evidence.Targets.At(first, TRow.Count);
        float* nodeWeights = Evidence.NodeWeights.At(problem, Routes.Nodes);
        float* strengths = Routes.Strengths;
        int* offsets = Routes.SourceOffsets;
        int* sources = Routes.Sources;
        float gamma = Gamma;
        TRow dimensionWeights = TRow.Load(Evidence.DimensionWeights);
        for (nint node = first; node < end; node++, mu += TRow.Count, target += TRow.Count)
        {
            TRow inflow = default;
            for (nint source = offsets[node]; source < offsets[node + 1]; source++)
            {
                inflow += TRow.Load(flows + ((nint)(sources[source] >> 1) * TRow.Count));
            }

            TRow weight = dimensionWeights * TRow.Splat(nodeWeights[node]);
            Moved(TRow.Load(mu), inflow, TRow.Load(target), weight, gamma, strengths[node]).Store(mu);
        }
    }

    public void Launch(GpuBackend gpu)
    {
        int groups = checked(Variables.Problems * RowSums.GroupsByThread(Routes.Nodes, Variables.Stride));
        gpu.Launch(this, groups, RowSums.WorkOfThread(2L * Routes.Edges / Routes.Nodes));
    }

    public void RunThread(int group)
    {
        int groupsOfProblem = RowSums.GroupsByThread(Routes.Nodes, Variables.Stride);
        int problem = group / groupsOfProblem;
        if (Variables.Settled[problem] == 0)
        {
            RowSums.ByThread(new Inflows(this, problem), group % groupsOfProblem);
        }
    }

    /// <summary>The tiny term keeps an island without evidence at zero.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Moved<T>(T mu, T inflow, T target, T weight, float gamma, float strength)
        where T : unmanaged, IArithmetic<T>
    {
        float hold = 2 * strength;
        T sum = T.Fma(weight, target, T.Splat(gamma) * T.Fma(T.Splat(hold), mu, inflow));
        return sum / (weight + T.Splat((gamma * hold) + 1e-20f));
    }

    [MethodImpl(AggressiveInlining)]
    private float* FlowsOf(long problem, int column) =>
        Variables.Flows.At(problem * Routes.Rows, Variables.Stride) + column;

    private void Move(long problem, int node, int column, Float4 inflow)
    {
        long row = (problem * Routes.Nodes) + node;
        float* mu = Variables.Mu.At(row, Variables.Stride) + column;
        var target = Float4.Load(Evidence.Targets.At(node, Variables.Stride) + column);
        Float4 weight =
            Float4.Load(Evidence.DimensionWeights.Pointer + column) * Float4.Splat(Evidence.NodeWeights[row]);
        Moved(Float4.Load(mu), inflow, target, weight, Gamma, Routes.Strengths[node]).Store(mu);
    }

    private readonly struct Inflows(DampedMuUpdate update, int problem) : IRowTerms
    {
        public int Rows => update.Routes.Nodes;

        public int Columns => update.Variables.Stride;

        public int First(int row) => update.Routes.SourceOffsets[row];

        public int End(int row) => update.Routes.SourceOffsets[row + 1];

        public Float4 Term(int row, int term, int column)
        {
            int signedRow = update.Routes.Sources[term];
            var flow = Float4.Load(update.FlowsOf(problem, column) + ((signedRow >> 1) * (long)Columns));
            return flow ^ Float4.Bits((uint)signedRow << 31);
        }

        public void Finish(int row, int column, Float4 sum) => update.Move(problem, row, column, sum);
    }
}

/// <summary>
/// What the attributes say about the priors: in problem p, mu_ik should be near Targets[i][k], with weight
/// NodeWeights[p][i] DimensionWeights[k].
/// </summary>
internal readonly record struct Evidence(View<float> Targets, View<float> NodeWeights, View<float> DimensionWeights);
