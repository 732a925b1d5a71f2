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

        int first = task % TasksPerProblem * NodesPerTask;
        int end = Math.Min(Routes.Nodes, first + NodesPerTask);
        for (int column = 0; column < Variables.Stride; column += T.Count)
        {
            UpdateNodes<T>(problem, first, end, column);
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
    private static T Flow<T>(float* flows, long stride, int signedRow)
        where T : unmanaged, ILanes<T> => T.Load(flows + ((signedRow >> 1) * stride)) ^ T.Bits((uint)signedRow << 31);

    /// <summary>The tiny term keeps an island without evidence at zero.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Moved<T>(T mu, T inflow, T target, T weight, T gamma, float strength)
        where T : unmanaged, ILanes<T>
    {
        T hold = T.Splat(2 * strength);
        T sum = T.Fma(weight, target, gamma * T.Fma(hold, mu, inflow));
        return sum / (weight + T.Fma(gamma, hold, T.Splat(1e-20f)));
    }

    /// <summary>
    /// Every address is worked out first, since the compiler would read the fields again after each store.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void UpdateNodes<T>(long problem, int first, int end, int column)
        where T : unmanaged, ILanes<T>
    {
        long stride = Variables.Stride;
        float* flows = FlowsOf(problem, column);
        float* mu = Variables.Mu.At((problem * Routes.Nodes) + first, Variables.Stride) + column;
        float* target = Evidence.Targets.At(first, Variables.Stride) + column;
        float* nodeWeights = Evidence.NodeWeights.At(problem, Routes.Nodes);
        float* strengths = Routes.Strengths;
        int* offsets = Routes.SourceOffsets;
        int* sources = Routes.Sources;
        T dimensionWeights = T.Load(Evidence.DimensionWeights.Pointer + column);
        T gamma = T.Splat(Gamma);
        for (nint node = first; node < end; node++, mu += stride, target += stride)
        {
            T inflow = default;
            for (nint source = offsets[node]; source < offsets[node + 1]; source++)
            {
                inflow += Flow<T>(flows, stride, sources[source]);
            }

            T weight = dimensionWeights * T.Splat(nodeWeights[node]);
            Moved(T.Load(mu), inflow, T.Load(target), weight, gamma, strengths[node]).Store(mu);
        }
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
        Moved(Float4.Load(mu), inflow, target, weight, Float4.Splat(Gamma), Routes.Strengths[node]).Store(mu);
    }

    private readonly struct Inflows(DampedMuUpdate update, int problem) : IRowTerms
    {
        public int Rows => update.Routes.Nodes;

        public int Columns => update.Variables.Stride;

        public int First(int row) => update.Routes.SourceOffsets[row];

        public int End(int row) => update.Routes.SourceOffsets[row + 1];

        public Float4 Term(int row, int term, int column) =>
            Flow<Float4>(update.FlowsOf(problem, column), Columns, update.Routes.Sources[term]);

        public void Finish(int row, int column, Float4 sum) => update.Move(problem, row, column, sum);
    }
}

/// <summary>
/// What the attributes say about the priors: in problem p, mu_ik should be near Targets[i][k], with weight
/// NodeWeights[p][i] DimensionWeights[k].
/// </summary>
internal readonly record struct Evidence(View<float> Targets, View<float> NodeWeights, View<float> DimensionWeights);
