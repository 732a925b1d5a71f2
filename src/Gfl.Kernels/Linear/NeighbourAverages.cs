using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Linear;

/// <summary>Each node's row of Target becomes the mean of its own row of Source and those of its neighbours.</summary>
/// <param name="Rows">The nodes.</param>
/// <param name="Links">The length of Neighbours.</param>
/// <param name="Offsets">[Rows + 1]: where each node's neighbours start.</param>
/// <param name="Neighbours">Of all nodes, end to end.</param>
/// <param name="Source">[Rows][Columns].</param>
/// <param name="Columns">With the padding.</param>
/// <param name="Target">[Rows][Columns].</param>
internal readonly unsafe record struct NeighbourAverages(
    int Rows,
    int Links,
    View<int> Offsets,
    View<int> Neighbours,
    View<float> Source,
    int Columns,
    View<float> Target
) : IMap, IOwnLaunch, IRowTerms
{
    public int Cost => 2 + MeanDegree;

    private int MeanDegree => Links / Math.Max(1, Rows);

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        T sum = default;
        for (int link = First(row), end = End(row); link < end; link++)
        {
            sum += T.Load(Source.At(Neighbours[link], Columns) + column);
        }

        StoreMean(row, column, sum);
    }

    public void Launch(GpuBackend gpu) =>
        gpu.Launch(this, RowSums.GroupsByThread(Rows, Columns), RowSums.WorkOfThread(MeanDegree));

    public void RunThread(int group) => RowSums.ByThread(this, group);

    public int First(int row) => Offsets[row];

    public int End(int row) => Offsets[row + 1];

    public Float4 Term(int row, int term, int column) => Float4.Load(Source.At(Neighbours[term], Columns) + column);

    public void Finish(int row, int column, Float4 sum) => StoreMean(row, column, sum);

    [MethodImpl(AggressiveInlining)]
    private void StoreMean<T>(int row, int column, T sumOfNeighbours)
        where T : unmanaged, ILanes<T>
    {
        T sum = sumOfNeighbours + T.Load(Source.At(row, Columns) + column);
        float share = 1f / (1 + End(row) - First(row));
        (sum * T.Splat(share)).Store(Target.At(row, Columns) + column);
    }
}
