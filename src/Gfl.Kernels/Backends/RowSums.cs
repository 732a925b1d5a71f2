using Gfl.Kernels.Lanes;
using ILGPU;
using ILGPU.Algorithms;

namespace Gfl.Kernels.Backends;

/// <summary>
/// The two ways in which CUDA threads add up an <see cref="IRowTerms"/>. A thread has four columns, and its neighbours
/// the next ones, so that a term is read as one run of memory.
/// </summary>
internal static class RowSums
{
    /// <summary>
    /// Beyond this, one thread's row would keep the rest of its warp waiting longer than sharing it takes.
    /// </summary>
    private const int MaxTermsAlone = 64;

    private const int MaxQuads = 16;

    private const long WorkOfTerm = 16;

    /// <summary>Of finding the row, and of adding up across threads.</summary>
    private const long WorkOfRow = 128;

    /// <summary>Launches a kernel that calls <see cref="ByGroup"/>.</summary>
    public static void LaunchByGroup<TKernel>(GpuBackend gpu, in TKernel kernel, int termsOfRow)
        where TKernel : unmanaged, IKernel, IRowTerms
    {
        int sharers = GpuBackend.GroupSize / ThreadsAcross(kernel.Columns);
        gpu.Launch(kernel, kernel.Rows * Tiles(kernel.Columns), WorkOfThread(termsOfRow / sharers));
    }

    public static long WorkOfThread(long terms) => WorkOfRow + (terms * WorkOfTerm);

    /// <summary>The groups for <see cref="ByThread"/>.</summary>
    public static int GroupsByThread(int rows, int columns) =>
        Sizes.CeilingDivide(rows, GpuBackend.GroupSize / ThreadsAcross(columns)) * Tiles(columns);

    /// <summary>A whole group adds up each row.</summary>
    public static void ByGroup<TTerms>(TTerms terms, int group)
        where TTerms : struct, IRowTerms
    {
        var sums = GroupSums.Allocate();
        int row = group / Tiles(terms.Columns);
        int column = ColumnOfThread(terms.Columns, group);
        Float4 sum = Together(terms, row, column, sums);
        if (Group.IdxX < ThreadsAcross(terms.Columns) && column < terms.Columns)
        {
            terms.Finish(row, column, sum);
        }
    }

    /// <summary>
    /// Threads take a row each. A long one, such as a hub's links, is then shared by the whole group.
    /// </summary>
    public static void ByThread<TTerms>(TTerms terms, int group)
        where TTerms : struct, IRowTerms
    {
        var sums = GroupSums.Allocate();
        int quads = ThreadsAcross(terms.Columns);
        int rowsOfGroup = GpuBackend.GroupSize / quads;
        int firstRow = group / Tiles(terms.Columns) * rowsOfGroup;
        int endRow = Math.Min(terms.Rows, firstRow + rowsOfGroup);
        int ownRow = firstRow + (Group.IdxX / quads);
        int column = ColumnOfThread(terms.Columns, group);
        bool hasWork = ownRow < endRow && column < terms.Columns;

        int first = hasWork ? terms.First(ownRow) : 0;
        int end = hasWork ? terms.End(ownRow) : 0;
        bool isLong = end - first > MaxTermsAlone;
        int endOfLongRows = Group.BarrierOr(isLong) ? endRow : firstRow;
        Float4 sum = Alone(terms, ownRow, column, first, isLong ? first : end, step: 1);
        for (int row = firstRow; row < endOfLongRows; row++)
        {
            if (terms.End(row) - terms.First(row) > MaxTermsAlone)
            {
                Float4 shared = Together(terms, row, column, sums);
                sum = row == ownRow ? shared : sum;
            }
        }

        if (hasWork)
        {
            terms.Finish(ownRow, column, sum);
        }
    }

    /// <summary>The threads across a row: a power of 2.</summary>
    private static int ThreadsAcross(int columns)
    {
        int quads = 1;
        while (quads < MaxQuads && 4 * quads < columns)
        {
            quads *= 2;
        }
        return quads;
    }

    private static int Tiles(int columns) => XMath.DivRoundUp(columns, 4 * MaxQuads);

    private static int ColumnOfThread(int columns, int group) =>
        4 * ((group % Tiles(columns) * MaxQuads) + (Group.IdxX & (ThreadsAcross(columns) - 1)));

    private static Float4 Together<TTerms>(TTerms terms, int row, int column, GroupSums sums)
        where TTerms : struct, IRowTerms
    {
        int quads = ThreadsAcross(terms.Columns);
        int end = column < terms.Columns ? terms.End(row) : 0;
        Float4 own = Alone(
            terms,
            row,
            column,
            terms.First(row) + (Group.IdxX / quads),
            end,
            GpuBackend.GroupSize / quads
        );
        return sums.OfEvery(own, quads);
    }

    private static Float4 Alone<TTerms>(TTerms terms, int row, int column, int first, int end, int step)
        where TTerms : struct, IRowTerms
    {
        Float4 sum = default;
        for (int term = first; term < end; term += step)
        {
            sum += terms.Term(row, term, column);
        }
        return sum;
    }
}
