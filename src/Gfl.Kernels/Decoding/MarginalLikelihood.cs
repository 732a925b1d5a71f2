using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using ILGPU;

namespace Gfl.Kernels.Decoding;

/// <summary>
/// Each node's ln mean over samples of P(y | z), by log-sum-exp over <see cref="SampleScores"/>, short of the
/// constant (n / 2) ln(p / 2 pi).
/// </summary>
internal readonly unsafe record struct MarginalLikelihood(
    SampleScores Pass,
    View<float> Attributes,
    float Precision,
    View<float> Likelihoods
) : IOperation, IKernel
{
    public int Tasks => Pass.Samples.Nodes;

    public int LaneMultiple => 4;

    [MethodImpl(AggressiveOptimization)]
    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        float best = Best(task, first: 0, step: 1);
        Finish(task, best, Sums(task, best, first: 0, step: 1));
    }

    public void Launch(GpuBackend gpu) =>
        gpu.Launch(
            this,
            Tasks,
            RowSums.WorkOfThread(((2L * Pass.Samples.PerNode) + Pass.Decoder.Shape.Outputs) / GpuBackend.GroupSize)
        );

    public void RunThread(int group)
    {
        var sums = GroupSums.Allocate();
        float best = sums.Largest(Best(group, Group.IdxX, GpuBackend.GroupSize));
        Float4 totals = sums.OfEvery(Sums(group, best, Group.IdxX, GpuBackend.GroupSize), period: 1);
        if (Group.IdxX == 0)
        {
            Finish(group, best, totals);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private float Best(int row, int first, int step)
    {
        float* scores = Pass.Scores.At(row, Pass.Samples.PerNode);
        float best = scores[0];
        for (int sample = first; sample < Pass.Samples.PerNode; sample += step)
        {
            best = scores[sample] > best ? scores[sample] : best;
        }
        return best;
    }

    /// <summary>Of the odds against the best sample, and of the squares of y - b3.</summary>
    [MethodImpl(AggressiveInlining)]
    private Float4 Sums(int row, float best, int first, int step)
    {
        int outputs = Pass.Decoder.Shape.Outputs;
        float* scores = Pass.Scores.At(row, Pass.Samples.PerNode);
        float* y = Attributes.At(Pass.Samples.FirstNode + row, outputs);
        float odds = 0;
        for (int sample = first; sample < Pass.Samples.PerNode; sample += step)
        {
            odds += LaneMath.Exp(new Scalar(scores[sample] - best)).Value;
        }

        float squares = 0;
        for (int output = first; output < outputs; output += step)
        {
            float centred = y[output] - Pass.Decoder.B3[output];
            squares += centred * centred;
        }
        return new Float4(odds, squares, 0, 0);
    }

    [MethodImpl(AggressiveInlining)]
    private void Finish(int row, float best, Float4 sums)
    {
        float logMean = LaneMath.Log(new Scalar(sums.X / Pass.Samples.PerNode)).Value;
        Likelihoods[Pass.Samples.FirstNode + row] = best + logMean - (Precision * sums.Y / 2);
    }
}
