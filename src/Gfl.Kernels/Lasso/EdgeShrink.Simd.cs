using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Lasso;

/// <summary>
/// A task is one block of one problem, so its flows are added in one order on any number of threads. It takes the
/// edges in runs, whose norms and square roots are then worked four at a time. The stride is a constant of the
/// compiled loops, which halves their instructions.
/// </summary>
internal readonly unsafe partial record struct EdgeShrink
{
    private const int EdgesPerRun = 32;
    private const int MaxStride = 32;

    /// <summary>The sums are read in bursts, with which the processor's own look-ahead does not keep up.</summary>
    private const int PrefetchedEdges = 2 * EdgesPerRun;

    // The places in a task's scratch, in floats: two rows of sums, the run's slacks, and then its s and its carries.
    private const int PrimalSums = 0;
    private const int DualSums = PrimalSums + MaxStride;
    private const int NextSlacks = DualSums + MaxStride;
    private const int NextSums = NextSlacks + EdgesPerRun;
    private const int Carries = NextSums + (EdgesPerRun * MaxStride);

    public int Tasks => Variables.Problems * Routes.Parts;

    public int LaneMultiple => Variables.Stride;

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        if (Variables.Settled[task / Routes.Parts] > 0)
        {
            return;
        }

        switch (Variables.Stride)
        {
            case 4:
                RunBlock<T, Constant4>(task, scratch);
                break;
            case 8:
                RunBlock<T, Constant8>(task, scratch);
                break;
            case 16:
                RunBlock<T, Constant16>(task, scratch);
                break;
            default:
                RunBlock<T, Constant32>(task, scratch);
                break;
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

    [MethodImpl(AggressiveInlining)]
    private static void Add<T>(float* place, T value)
        where T : unmanaged, ILanes<T> => (T.Load(place) + value).Store(place);

    [MethodImpl(AggressiveInlining)]
    private static Simd128 Squares<TStride>(float* row)
        where TStride : struct, IConstant
    {
        Simd128 squares = Simd128.Load(row) * Simd128.Load(row);
        for (int column = 4; column < TStride.Value; column += 4)
        {
            var values = Simd128.Load(row + column);
            squares.AddProduct(values, values);
        }
        return squares;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void RunBlock<T, TStride>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
        where TStride : struct, IConstant
    {
        long problem = task / Routes.Parts;
        int stride = TStride.Value;
        FlowBlock block = Routes.Blocks[task % Routes.Parts];
        FlowBlock next = Routes.Blocks[(task % Routes.Parts) + 1];
        float* flows = Variables.Flows.At(problem * Routes.Rows, stride);
        float* ownFlows = flows + ((long)block.FirstRow * stride);
        NativeMemory.Clear(ownFlows, (nuint)((long)(next.FirstRow - block.FirstRow) * stride * sizeof(float)));
        NativeMemory.Clear(scratch, (nuint)((NextSums + (EdgesPerRun * stride)) * sizeof(float)));

        int fused = 0;
        for (int first = block.FirstEdge; first < next.FirstEdge; first += EdgesPerRun)
        {
            int count = Math.Min(EdgesPerRun, next.FirstEdge - first);
            float* sums = Variables.Sums.At((problem * Routes.Edges) + first, stride);
            float* slacks = Variables.Slacks.At(problem, Routes.Edges) + first;
            SumRun<T, TStride>(Variables.Mu.At(problem * Routes.Nodes, stride), first, count, sums, slacks, scratch);
            ShrinkRun<TStride>(count, scratch);
            if (Measures != 0)
            {
                MeasureRun<T, TStride>(count, sums, slacks, scratch);
            }
            MoveRun<T, TStride>(first, count, sums, flows, ownFlows - ((long)block.FirstNode * stride), scratch);
            fused += KeepSlacks(slacks, count, scratch + NextSlacks);
        }

        float* terms = Terms.At(task, 4);
        Simd128.Of(0, 0, fused, 0).Store(terms);
        for (int column = 0; column < stride; column++)
        {
            terms[0] += scratch[PrimalSums + column];
            terms[1] += scratch[DualSums + column];
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void SumRun<T, TStride>(float* mu, int first, nint count, float* sums, float* slacks, float* scratch)
        where T : unmanaged, ILanes<T>
        where TStride : struct, IConstant
    {
        uint* ends = (uint*)Routes.Ends.At(first, 2);
        for (nint column = 0; column < TStride.Value; column += T.Count, mu += T.Count)
        {
            for (nint edge = 0, entry = column; edge < count; edge++, entry += TStride.Value)
            {
                T lower = T.Load(mu + ((nint)ends[2 * edge] * TStride.Value));
                T higher = T.Load(mu + ((nint)ends[(2 * edge) + 1] * TStride.Value));
                T carry = Carry(lower - higher, T.Load(sums + entry), T.Splat(slacks[edge]));
                carry.Store(scratch + Carries + entry);
                (lower - higher + carry).Store(scratch + NextSums + entry);
            }
        }
    }

    /// <summary>Four lanes at every width, so that a norm is summed in the same order on every machine.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void ShrinkRun<TStride>(nint count, float* scratch)
        where TStride : struct, IConstant
    {
        float* sums = scratch + NextSums;
        for (nint edge = 0; edge < count; edge += 4, sums += 4 * TStride.Value)
        {
            Simd128 squares = QuadTranspose.Sums(
                Squares<TStride>(sums),
                Squares<TStride>(sums + TStride.Value),
                Squares<TStride>(sums + (2 * TStride.Value)),
                Squares<TStride>(sums + (3 * TStride.Value))
            );
            SlackAt(squares).Store(scratch + NextSlacks + edge);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MeasureRun<T, TStride>(nint count, float* sums, float* slacks, float* scratch)
        where T : unmanaged, ILanes<T>
        where TStride : struct, IConstant
    {
        for (nint column = 0; column < TStride.Value; column += T.Count)
        {
            T primal = default;
            T dual = default;
            for (nint edge = 0, entry = column; edge < count; edge++, entry += TStride.Value)
            {
                T sum = T.Load(scratch + NextSums + entry);
                T w = T.Splat(scratch[NextSlacks + edge]) * sum;
                T before = T.Load(sums + entry);
                T nuBefore = before - (T.Splat(slacks[edge]) * before);
                Measure(sum, w, T.Load(scratch + Carries + entry), nuBefore, ref primal, ref dual);
            }
            Add(scratch + PrimalSums + column, primal);
            Add(scratch + DualSums + column, dual);
        }
    }

    /// <param name="first">The run's first edge.</param>
    /// <param name="count">Of its edges.</param>
    /// <param name="sums">Theirs, which are replaced.</param>
    /// <param name="byRow">The problem's flows.</param>
    /// <param name="byNode">Where the block's rows would start, if they began at node 0.</param>
    /// <param name="scratch">The task's.</param>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void MoveRun<T, TStride>(int first, nint count, float* sums, float* byRow, float* byNode, float* scratch)
        where T : unmanaged, ILanes<T>
        where TStride : struct, IConstant
    {
        uint* ends = (uint*)Routes.Ends.At(first, 2);
        uint* sinks = (uint*)Routes.Sinks.Pointer + first;
        float* shares = Routes.Shares.Pointer + first;
        for (nint column = 0; column < TStride.Value; column += T.Count, byRow += T.Count, byNode += T.Count)
        {
            // A node's edges follow each other, so its flows are summed in a register.
            uint node = ends[0];
            T ofNode = default;
            for (nint edge = 0, entry = column; edge < count; edge++, entry += TStride.Value)
            {
                if (ends[2 * edge] != node)
                {
                    Add(byNode + ((nint)node * TStride.Value), ofNode);
                    node = ends[2 * edge];
                    ofNode = default;
                }

                T sum = T.Load(scratch + NextSums + entry);
                sum.Store(sums + entry);
                Prefetch.Line(sums + entry + (PrefetchedEdges * TStride.Value));

                T w = T.Splat(scratch[NextSlacks + edge]) * sum;
                T against = T.Splat(shares[edge]) * (w + w - T.Load(scratch + Carries + entry));
                ofNode -= against;
                Add(byRow + ((nint)sinks[edge] * TStride.Value), against);
            }
            Add(byNode + ((nint)node * TStride.Value), ofNode);
        }
    }
}
