using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Backends;

/// <summary>
/// One level of an ordered tree reduction: Target[g] = the sum of Source rows [g Radix, (g + 1) Radix).
/// </summary>
internal readonly unsafe record struct SumRows(View<float> Source, int SourceRows, int Columns, View<float> Target)
    : IMap,
        IOwnLaunch,
        IRowTerms
{
    public const int Radix = 64;

    public int Rows => Sizes.CeilingDivide(SourceRows, Radix);

    public int Cost => Radix;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        T sum = default;
        int end = End(row);
        for (int source = First(row); source < end; source++)
        {
            sum += T.Load(Source.At(source, Columns) + column);
        }

        sum.Store(Target.At(row, Columns) + column);
    }

    public void Launch(GpuBackend gpu) => RowSums.LaunchByGroup(gpu, this, termsOfRow: Radix);

    public void RunThread(int group) => RowSums.ByGroup(this, group);

    public int First(int row) => row * Radix;

    public int End(int row) => Math.Min(SourceRows, (row + 1) * Radix);

    public Float4 Term(int row, int term, int column) => Float4.Load(Source.At(term, Columns) + column);

    public void Finish(int row, int column, Float4 sum) => sum.Store(Target.At(row, Columns) + column);
}
