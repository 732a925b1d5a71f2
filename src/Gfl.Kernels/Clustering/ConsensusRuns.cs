using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>Many searches for the clustering that agrees best with the ensemble.</summary>
/// <param name="Table">The base clusterings.</param>
/// <param name="Starts">[Count]: the row of the labels that each search works on.</param>
/// <param name="Count">The number of searches.</param>
/// <param name="TighteningSteps">At most. See <see cref="ConsensusRun{T}.Tighten"/>.</param>
/// <param name="AgreementSteps">At most, after those. See <see cref="ConsensusRun{T}.RaiseAgreement"/>.</param>
/// <param name="Labels">[row][node], updated.</param>
/// <param name="Scores">[search][tightness, adjusted Rand index].</param>
/// <param name="Spaces">One for each task.</param>
internal readonly unsafe record struct ConsensusRuns(
    EnsembleTable Table,
    View<int> Starts,
    int Count,
    int TighteningSteps,
    int AgreementSteps,
    View<int> Labels,
    View<float> Scores,
    TaskWorkspaces Spaces
) : IHostOperation
{
    /// <summary>As a share of the score. Below it, only a few nodes on borders are still moving.</summary>
    public const float MinRise = 5e-4f;

    /// <summary>
    /// The index would empty a cluster that the base clusterings dispute, but k clusters are wanted, so each keeps this
    /// share.
    /// </summary>
    public const float MinShareKept = 0.2f;

    public int Tasks => Spaces.Count;

    public int LaneMultiple => Table.Width;

    public static long SpaceLength(EnsembleTable table) => Contingency<Scalar>.Length(table);

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        var contingency = new Contingency<T>(Table, Spaces.Of(task));
        for (int index = task; index < Count && Spaces.Cancelled[0] == 0; index += Spaces.Count)
        {
            var run = new ConsensusRun<T>(Table, contingency, Labels.Row(Starts[index], Table.Nodes), Spaces.Cancelled);
            contingency.Forget();
            Scores[2 * index] = run.Tighten(TighteningSteps);
            Scores[(2 * index) + 1] = run.RaiseAgreement(AgreementSteps);
        }
    }
}
