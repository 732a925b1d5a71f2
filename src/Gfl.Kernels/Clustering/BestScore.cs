using Gfl.Kernels.Lanes;
using Utilities = ILGPU.Util.Utilities;

namespace Gfl.Kernels.Clustering;

/// <summary>The highest score that a CUDA thread has seen, and the first cluster that had it.</summary>
internal readonly record struct BestScore(float Score, int Cluster)
{
    /// <summary>Of four consecutive clusters, of which those from <paramref name="end"/> on are padding.</summary>
    public BestScore Against(Float4 scores, int first, int end)
    {
        BestScore ofTwo = Against(scores.X, first, end).Against(scores.Y, first + 1, end);
        return ofTwo.Against(scores.Z, first + 2, end).Against(scores.W, first + 3, end);
    }

    private BestScore Against(float score, int cluster, int end)
    {
        bool wins = (score > Score) & (cluster < end);
        return new BestScore(Utilities.Select(wins, score, Score), Utilities.Select(wins, cluster, Cluster));
    }
}
