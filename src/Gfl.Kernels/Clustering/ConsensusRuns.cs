using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

namespace Gfl.Kernels.Clustering;

/// <summary>Many searches for the clustering that agrees best with the ensemble, in one launch.</summary>
/// <param name="Table">The base clusterings.</param>
/// <param name="Starts">[Count]: the row of the labels that each search works on.</param>
/// <param name="Count">The number of searches.</param>
/// <param name="TighteningSteps">At most. See <see cref="ConsensusRun{T, TBlock}.Tighten"/>.</param>
/// <param name="AgreementSteps">At most, after those. See <see cref="ConsensusRun{T, TBlock}.RaiseAgreement"/>.</param>
/// <param name="Labels">[row][node], updated.</param>
/// <param name="Scores">[search][tightness, adjusted Rand index].</param>
/// <param name="Spaces">One for each thread block.</param>
internal readonly unsafe record struct ConsensusRuns(
    EnsembleTable Table,
    View<int> Starts,
    int Count,
    int TighteningSteps,
    int AgreementSteps,
    View<int> Labels,
    View<float> Scores,
    BlockWorkspaces Spaces
) : IOperation, IKernel
{
    /// <summary>As a share of the score. Below it, only a few nodes on borders are still moving.</summary>
    public const float MinRise = 5e-4f;

    /// <summary>
    /// The index would empty a cluster that the base clusterings dispute, but k clusters are wanted, so each keeps this
    /// share.
    /// </summary>
    public const float MinShareKept = 0.2f;

    public int Tasks => Spaces.Blocks;

    public int LaneMultiple => Table.Width;

    public static long SpaceLength(EnsembleTable table) => Contingency<Scalar, CpuBlock>.Length(table);

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T> => RunAll<T, CpuBlock>(task);

    public void Launch(GpuBackend gpu) => gpu.Launch(this, Spaces.Blocks);

    public void RunThread() => RunAll<Float4, CudaBlock>(Grid.IdxX);

    private void RunAll<T, TBlock>(int block)
        where T : unmanaged, ILanes<T>
        where TBlock : struct, IThreadBlock
    {
        var contingency = new Contingency<T, TBlock>(Table, Spaces.Of(block));
        for (int index = block; index < Count && Spaces.Cancelled[0] == 0; index += Spaces.Blocks)
        {
            var run = new ConsensusRun<T, TBlock>(
                Table,
                contingency,
                Labels.Row(Starts[index], Table.Nodes),
                Spaces.Cancelled
            );
            contingency.Forget();
            float tightness = run.Tighten(TighteningSteps);
            float agreement = run.RaiseAgreement(AgreementSteps);
            for (int entry = TBlock.ThreadIndex; entry < 2; entry += TBlock.Size)
            {
                Scores[(2 * index) + entry] = entry == 0 ? tightness : agreement;
            }
        }
    }
}
