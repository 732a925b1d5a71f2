using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

namespace Gfl.Kernels.Clustering;

/// <summary>Many searches for the clustering that agrees best with the ballots, in one launch.</summary>
/// <param name="Table">The ballots.</param>
/// <param name="Starts">[Count]: the row of the labels that each search works on.</param>
/// <param name="Count">The number of searches.</param>
/// <param name="TighteningSteps">At most. See <see cref="ConsensusRun{T, TCrew}.Tighten"/>.</param>
/// <param name="AgreementSteps">At most, after those. See <see cref="ConsensusRun{T, TCrew}.RaiseAgreement"/>.</param>
/// <param name="Labels">[row][node], updated.</param>
/// <param name="Scores">[search][tightness, adjusted Rand index].</param>
/// <param name="Spaces">One for each crew.</param>
internal readonly unsafe record struct ConsensusRuns(
    BallotTable Table,
    View<int> Starts,
    int Count,
    int TighteningSteps,
    int AgreementSteps,
    View<int> Labels,
    View<float> Scores,
    CrewSpaces Spaces
) : IOperation, IKernel
{
    /// <summary>As a share of the score. Below it, only a few nodes on borders are still moving.</summary>
    public const float LeastRise = 5e-4f;

    /// <summary>
    /// The index would empty a cluster that the ballots dispute, but k clusters are wanted, so each keeps this share.
    /// </summary>
    public const float LeastShareKept = 0.2f;

    public int Tasks => Spaces.Crews;

    public int LaneMultiple => Table.Width;

    public static long SpaceLength(BallotTable table) => Tally<Scalar, Solo>.Length(table);

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T> => RunAll<T, Solo>(task);

    public void Launch(GpuBackend gpu) => gpu.Launch(this, Spaces.Crews);

    public void RunThread() => RunAll<Float4, ThreadGroup>(Grid.IdxX);

    private void RunAll<T, TCrew>(int crew)
        where T : unmanaged, ILanes<T>
        where TCrew : struct, ICrew
    {
        var tally = new Tally<T, TCrew>(Table, Spaces.Of(crew));
        for (int index = crew; index < Count; index += Spaces.Crews)
        {
            var run = new ConsensusRun<T, TCrew>(Table, tally, Labels.Row(Starts[index], Table.Nodes));
            tally.Forget();
            float tightness = run.Tighten(TighteningSteps);
            float agreement = run.RaiseAgreement(AgreementSteps);
            for (int entry = TCrew.Member; entry < 2; entry += TCrew.Size)
            {
                Scores[(2 * index) + entry] = entry == 0 ? tightness : agreement;
            }
        }
    }
}
