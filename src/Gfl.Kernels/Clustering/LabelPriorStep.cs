using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// Improves a prior from the totals of <see cref="LabelPriorTerms"/>: by Newton's step for the coupling, and by
/// iterative scaling for the biases, which makes it expect each cluster's size.
/// </summary>
/// <param name="Clusters">The biases in use.</param>
/// <param name="Sizes">[cluster]: the sums of the memberships.</param>
/// <param name="ExpectedSizes">[cluster]: the sums of the priors.</param>
/// <param name="Terms">The sums of the points' terms.</param>
/// <param name="MinCoupling">It stays at this or above.</param>
/// <param name="Prior">Updated.</param>
internal readonly unsafe record struct LabelPriorStep(
    int Clusters,
    View<float> Sizes,
    View<float> ExpectedSizes,
    View<float> Terms,
    float MinCoupling,
    LabelOdds Prior
) : IOperation, IKernel
{
    public int Tasks => 1;

    public int LaneMultiple => 4;

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        for (int entry = 0; entry <= Clusters; entry++)
        {
            Improve(entry);
        }
    }

    public void Launch(GpuBackend gpu) => gpu.LaunchOver(this, Clusters + 1, workOfThread: 100);

    public void RunThread(int group) => Improve(GpuThread.IndexIn(group));

    /// <summary>A cluster's bias, or after the last of them the coupling.</summary>
    private void Improve(long entry)
    {
        if (entry < Clusters)
        {
            Prior.Biases[entry] += LabelPriorRules.ChangeOfBias(Sizes[entry], ExpectedSizes[entry]);
        }
        else if (entry == Clusters)
        {
            float slope = Terms[LabelPriorTerms.SlopeTerm];
            float coupling = LabelPriorRules.NextCoupling(
                Prior.Coupling[0],
                slope,
                Terms[LabelPriorTerms.CurvatureTerm]
            );
            Prior.Coupling[0] = Math.Max(coupling, MinCoupling);
        }
    }
}
