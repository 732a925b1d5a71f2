using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// Each node's log-likelihood under each cluster's words, with the node's own words taken out of the cluster first:
/// Scores[i][c] = sum over words w of x_iw ln(1 + max(0, Totals[w][c] - x_iw LeftOut[i][c]) Scales[w]).
/// </summary>
/// <param name="Counts">x, [node][word].</param>
/// <param name="Columns">The floats in a row of the three tables by cluster. A multiple of 4.</param>
/// <param name="Totals">[word][cluster].</param>
/// <param name="Scales">[word]: one over the count that the prior gives the word.</param>
/// <param name="LeftOut">[node][cluster]: the share of the node's words that is in the cluster's totals.</param>
/// <param name="Scores">[node][cluster].</param>
internal readonly unsafe record struct WordScores(
    SparseView Counts,
    int Columns,
    View<float> Totals,
    View<float> Scales,
    View<float> LeftOut,
    View<float> Scores
) : IMap
{
    public int Rows => Counts.Rows;

    public int Cost => 20 * (1 + (Counts.Entries / Counts.Rows));

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        T leftOut = T.Load(LeftOut.At(row, Columns) + column);
        T sum = default;
        int end = Counts.Offsets[row + 1];
        for (int entry = Counts.Offsets[row]; entry < end; entry++)
        {
            int word = Counts.Indices[entry];
            T count = T.Splat(Counts.Values[entry]);
            T ofOthers = T.Max(T.Load(Totals.At(word, Columns) + column) - (count * leftOut), default);
            sum.AddProduct(count, LaneMath.Log(T.Fma(ofOthers, T.Splat(Scales[word]), T.Splat(1))));
        }

        sum.Store(Scores.At(row, Columns) + column);
    }
}
