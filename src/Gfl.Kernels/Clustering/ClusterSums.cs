using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

namespace Gfl.Kernels.Clustering;

/// <summary>The update half of a k-means step: the sum of each cluster's rows, for every block of points.</summary>
/// <param name="Values">[point][Columns]. A column of ones counts the threads.</param>
/// <param name="Points">The rows of the values.</param>
/// <param name="Columns">A multiple of 4.</param>
/// <param name="Labels">[point].</param>
/// <param name="Clusters">The number of clusters.</param>
/// <param name="Terms">[block][cluster][Columns].</param>
internal readonly unsafe record struct ClusterSums(
    View<float> Values,
    int Points,
    int Columns,
    View<int> Labels,
    int Clusters,
    View<float> Terms
) : IMap, IOwnLaunch
{
    private const int Block = 256;

    public int Rows => BlocksFor(Points);

    public int Cost => 2 * Block;

    public static int BlocksFor(int points) => Sizes.CeilingDivide(points, Block);

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        float* sums = Terms.At(row, Clusters * Columns) + column;
        for (int cluster = 0; cluster < Clusters; cluster++)
        {
            default(T).Store(sums + (cluster * Columns));
        }

        int end = Math.Min(Points, (row + 1) * Block);
        for (int point = row * Block; point < end; point++)
        {
            float* sum = sums + (Labels[point] * Columns);
            (T.Load(sum) + T.Load(Values.At(point, Columns) + column)).Store(sum);
        }
    }

    public void Launch(GpuBackend gpu) => gpu.Launch(this, RowSums.GroupsByGroup(Rows * Clusters, Columns));

    public void RunThread() => RowSums.ByGroup(new Members(this), Grid.IdxX);

    /// <summary>A row for each cluster of each block.</summary>
    private readonly struct Members(ClusterSums sums) : IRowTerms
    {
        public int Rows => sums.Rows * sums.Clusters;

        public int Columns => sums.Columns;

        public int First(int row) => row / sums.Clusters * Block;

        public int End(int row) => Math.Min(sums.Points, First(row) + Block);

        public Float4 Term(int row, int term, int column) =>
            sums.Labels[term] == row % sums.Clusters ? Float4.Load(sums.Values.At(term, Columns) + column) : default;

        public void Finish(int row, int column, Float4 sum) => sum.Store(sums.Terms.At(row, Columns) + column);
    }
}
