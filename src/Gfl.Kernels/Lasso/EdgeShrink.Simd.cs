using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Gfl.Kernels.Clustering;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Lasso;

/// <summary>
/// A task is one block of one problem, so its flows are added in one order on any number of threads. It takes the
/// edges in runs, whose square roots are then worked four at a time. TRow is a whole row, in registers.
/// </summary>
internal readonly unsafe partial record struct EdgeShrink
{
    private const int EdgesPerRun = 32;
    private const int MaxStride = 32;

    /// <summary>The sums are read in bursts, with which the processor's own look-ahead does not keep up.</summary>
    private const int PrefetchedEdges = 2 * EdgesPerRun;

    // The places in a task's scratch, in floats: two rows of sums, and then tables with a row for each edge of a run.
    private const int PrimalSums = 0;
    private const int DualSums = PrimalSums + MaxStride;
    private const int NextSlacks = DualSums + MaxStride;
    private const int FoldedSquares = NextSlacks + EdgesPerRun;
    private const int Gaps = FoldedSquares + (EdgesPerRun * 4);
    private const int FormerNus = Gaps + (EdgesPerRun * MaxStride);

    public int Tasks => Variables.Problems * Routes.Parts;

    public int LaneMultiple => Variables.Stride;

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        if (Variables.Settled[task / Routes.Parts] == 0)
        {
            WholeRows.Run<EdgeShrink, T>(this, Variables.Stride, task, scratch);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void RunRows<TRow>(int task, float* scratch)
        where TRow : unmanaged, IRegisters<TRow>
    {
        long problem = task / Routes.Parts;
        int stride = TRow.Count;
        FlowBlock block = Routes.Blocks[task % Routes.Parts];
        FlowBlock next = Routes.Blocks[(task % Routes.Parts) + 1];
        float* flows = Variables.Flows.At(problem * Routes.Rows, stride);
        float* ownFlows = flows + ((long)block.FirstRow * stride);
        NativeMemory.Clear(ownFlows, (nuint)((long)(next.FirstRow - block.FirstRow) * stride * sizeof(float)));
        NativeMemory.Clear(scratch, Gaps * sizeof(float));

        var run = new Run
        {
            Mu = Variables.Mu.At(problem * Routes.Nodes, stride),
            FlowsByRow = flows,
            FlowsByNode = ownFlows - ((long)block.FirstNode * stride),
        };
        int fused = 0;
        for (run.First = block.FirstEdge; run.First < next.FirstEdge; run.First += EdgesPerRun)
        {
            run.Count = Math.Min(EdgesPerRun, next.FirstEdge - run.First);
            run.Sums = Variables.Sums.At((problem * Routes.Edges) + run.First, stride);
            run.Slacks = Variables.Slacks.At(problem, Routes.Edges) + run.First;
            UpdateSums<TRow>(run, scratch);
            FindSlacks(run.Count, scratch);
            if (Measures != 0)
            {
                AddResiduals<TRow>(run, scratch);
            }

            AddFlows<TRow>(run, scratch);
            fused += KeepSlacks(run.Slacks, run.Count, scratch + NextSlacks);
        }

        float* terms = Terms.At(task, 4);
        Simd128.Of(0, 0, fused, 0).Store(terms);
        for (int column = 0; column < stride; column++)
        {
            terms[0] += scratch[PrimalSums + column];
            terms[1] += scratch[DualSums + column];
        }
    }

    /// <summary>Stores the run's slacks, and returns how many are 1.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int KeepSlacks(float* target, int count, float* slacks)
    {
        int fused = 0;
        int edge = 0;
        for (; edge + 4 <= count; edge += 4)
        {
            var four = Vector128.Load(slacks + edge);
            fused += BitOperations.PopCount(Vector128.Equals(four, Vector128<float>.One).ExtractMostSignificantBits());
            four.Store(target + edge);
        }
        for (; edge < count; edge++)
        {
            fused += slacks[edge] == 1 ? 1 : 0;
            target[edge] = slacks[edge];
        }
        return fused;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void UpdateSums<TRow>(in Run run, float* scratch)
        where TRow : unmanaged, IRegisters<TRow>
    {
        uint* ends = (uint*)Routes.Ends.At(run.First, 2);
        uint* sinks = (uint*)Routes.Sinks.Pointer + run.First;
        float* sums = run.Sums;
        float* gaps = scratch + Gaps;
        float* folded = scratch + FoldedSquares;
        float* mu = run.Mu;
        float* flows = run.FlowsByRow;
        float* slacks = run.Slacks;
        bool isMeasured = Measures != 0;
        for (
            nint edge = 0, count = run.Count;
            edge < count;
            edge++, ends += 2, sums += TRow.Count, gaps += TRow.Count, folded += 4
        )
        {
            Prefetch.Line(flows + ((nint)sinks[edge] * TRow.Count));
            TRow lower = TRow.Load(mu + ((nint)ends[0] * TRow.Count));
            TRow gap = lower - TRow.Load(mu + ((nint)ends[1] * TRow.Count));
            TRow before = TRow.Load(sums);
            if (isMeasured)
            {
                Nu(before, slacks[edge]).Store(gaps + (FormerNus - Gaps));
            }

            TRow sum = NextSum(gap, before, slacks[edge]);
            gap.Store(gaps);
            sum.Store(sums);
            TRow.Fold(sum * sum).Store(folded);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void FindSlacks(nint count, float* scratch)
    {
        float* folded = scratch + FoldedSquares;
        for (nint edge = 0; edge < count; edge += 4, folded += 16)
        {
            Simd128 squares = QuadTranspose.Sums(
                Simd128.Load(folded),
                Simd128.Load(folded + 4),
                Simd128.Load(folded + 8),
                Simd128.Load(folded + 12)
            );
            SlackAt(squares).Store(scratch + NextSlacks + edge);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void AddResiduals<TRow>(in Run run, float* scratch)
        where TRow : unmanaged, IRegisters<TRow>
    {
        TRow primal = default;
        TRow dual = default;
        for (nint edge = 0, entry = 0; edge < run.Count; edge++, entry += TRow.Count)
        {
            TRow nu = Nu(TRow.Load(run.Sums + entry), scratch[NextSlacks + edge]);
            TRow nuBefore = TRow.Load(scratch + FormerNus + entry);
            Measure(TRow.Load(scratch + Gaps + entry), nu, nuBefore, ref primal, ref dual);
        }
        PartialSums.Add(scratch + PrimalSums, primal);
        PartialSums.Add(scratch + DualSums, dual);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void AddFlows<TRow>(in Run run, float* scratch)
        where TRow : unmanaged, IRegisters<TRow>
    {
        uint* ends = (uint*)Routes.Ends.At(run.First, 2);
        uint* nextEnds = (uint*)Routes.Ends.At(Math.Min(run.First + EdgesPerRun, Routes.Edges - run.Count), 2);
        uint* sinks = (uint*)Routes.Sinks.Pointer + run.First;
        float* shares = Routes.Shares.Pointer + run.First;
        float* sums = run.Sums;
        float* gaps = scratch + Gaps;
        float* mu = run.Mu;
        float* flows = run.FlowsByRow;

        // A node's edges follow each other, so its flows are summed in registers.
        uint node = ends[0];
        TRow ofNode = default;
        for (nint edge = 0, count = run.Count; edge < count; edge++, sums += TRow.Count, gaps += TRow.Count)
        {
            if (ends[2 * edge] != node)
            {
                PartialSums.Add(run.FlowsByNode + ((nint)node * TRow.Count), ofNode);
                node = ends[2 * edge];
                ofNode = default;
            }

            Prefetch.Line(sums + (PrefetchedEdges * TRow.Count));
            Prefetch.Line(mu + ((nint)nextEnds[(2 * edge) + 1] * TRow.Count));
            TRow backflow = Backflow(TRow.Load(gaps), TRow.Load(sums), scratch[NextSlacks + edge]);
            TRow shared = TRow.Splat(shares[edge]) * backflow;
            ofNode -= shared;
            PartialSums.Add(flows + ((nint)sinks[edge] * TRow.Count), shared);
        }
        PartialSums.Add(run.FlowsByNode + ((nint)node * TRow.Count), ofNode);
    }

    /// <summary>
    /// Some consecutive edges of a block, and the tables of their problem. Hot loops copy the fields that they use,
    /// since the compiler would read them again after each store.
    /// </summary>
    private struct Run
    {
        public int First;
        public int Count;

        // From the first edge on.
        public float* Sums;
        public float* Slacks;

        public float* Mu;
        public float* FlowsByRow;

        /// <summary>Where the block's own rows would start, if they began at node 0.</summary>
        public float* FlowsByNode;
    }
}
