using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// Each node's gain in log-likelihood under each cluster's words, with its own words taken out of the cluster first.
/// With f(total, x, scale) = x ln(1 + max(0, total - x LeftOut[i][c]) scale), the score of node i in cluster c is the
/// sum over its words of f(Totals[w][c], x_iw, Scales[w]), less f(ClusterTotals[c], Lengths[i], OverallScale).
/// </summary>
/// <param name="Counts">x, [node][word].</param>
/// <param name="Lengths">[node]: the sum of its counts.</param>
/// <param name="Columns">The floats in a row of the tables by cluster. A multiple of 4.</param>
/// <param name="Totals">[word][cluster].</param>
/// <param name="ClusterTotals">[cluster]: their sums over the words.</param>
/// <param name="Scales">[word]: one over the count that the prior gives it. Times a total, it stays below 2^31.</param>
/// <param name="OverallScale">One over the count that the prior gives all words.</param>
/// <param name="Unit">Divides the scores.</param>
/// <param name="LeftOut">[node][cluster]: the share of the node's words that is in the cluster's totals.</param>
/// <param name="Scores">[node][cluster].</param>
internal readonly unsafe record struct WordScores(
    SparseView Counts,
    View<float> Lengths,
    int Columns,
    View<float> Totals,
    View<float> ClusterTotals,
    View<float> Scales,
    float OverallScale,
    float Unit,
    View<float> LeftOut,
    View<float> Scores
) : IMap
{
    public int Rows => Counts.Rows;

    public int Cost => 2 * (4 + (Counts.Entries / Counts.Rows));

    /// <summary>
    /// Inlined into its caller, it would use up the JIT's budget, and its own calls would stay calls.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        T leftOut = T.Load(LeftOut.At(row, Columns) + column);
        T sum = default;
        long end = Counts.Offsets[row + 1];
        for (long entry = Counts.Offsets[row]; entry < end; )
        {
            T count = T.Splat(Counts.Values[entry]);
            sum.AddProduct(count, LogOfRun(ref entry, end, column, own: count * leftOut));
        }

        T length = T.Splat(Lengths[row]);
        T normaliser = length * LaneMath.Log(Factor(T.Load(ClusterTotals + column), length * leftOut, OverallScale));
        ((sum - normaliser) / T.Splat(Unit)).Store(Scores.At(row, Columns) + column);
    }

    [MethodImpl(AggressiveInlining)]
    private static bool AllAre(int bits, int* four) =>
        ((bits ^ four[0]) | (bits ^ four[1]) | (bits ^ four[2]) | (bits ^ four[3])) == 0;

    [MethodImpl(AggressiveInlining)]
    private static T Factor<T>(T total, T own, float scale)
        where T : unmanaged, ILanes<T> => T.Fma(T.Max(total - own, default), T.Splat(scale), T.Splat(1));

    [MethodImpl(AggressiveInlining)]
    private static T Factor<T>(float* totals, long pitch, float* scales, long word, T own)
        where T : unmanaged, ILanes<T> => Factor(T.Load(totals + (word * pitch)), own, scales[word]);

    /// <summary>
    /// Most words of a text come equally often, and a run of those shares one logarithm. Four factors cannot overflow,
    /// and after every four the product hands its exponent over to a sum.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private T LogOfRun<T>(ref long entry, long end, int column, T own)
        where T : unmanaged, ILanes<T>
    {
        float* totals = Totals.Pointer + column;
        float* scales = Scales;
        int* words = Counts.Indices;
        int* counts = (int*)Counts.Values.Pointer;
        long pitch = Columns;
        int count = counts[entry];

        T product = Factor(totals, pitch, scales, words[entry], own);
        T exponents = default;
        for (entry++; entry + 4 <= end && AllAre(count, counts + entry); entry += 4)
        {
            T first = Factor(totals, pitch, scales, words[entry], own);
            T second = Factor(totals, pitch, scales, words[entry + 1], own);
            T third = Factor(totals, pitch, scales, words[entry + 2], own);
            T fourth = Factor(totals, pitch, scales, words[entry + 3], own);
            product = LaneMath.Mantissa(product, ref exponents) * (first * second * (third * fourth));
        }
        return T.Fma(T.BitsToFloat(exponents), T.Splat(LaneMath.Ln2), LaneMath.Log(product));
    }
}
