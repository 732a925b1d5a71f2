using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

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
        where T : unmanaged, ILanes<T> => Score(task);

    public void Launch(GpuBackend gpu) => gpu.LaunchOver(this, Tasks);

    public void RunThread()
    {
        if (GpuThread.GlobalIndex < Tasks)
        {
            Score((int)GpuThread.GlobalIndex);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Score(int row)
    {
        int samples = Pass.Samples.PerNode;
        int outputs = Pass.Decoder.Shape.Outputs;
        int node = Pass.Samples.FirstNode + row;
        float* scores = Pass.Scores.At(row, samples);
        float* y = Attributes.At(node, outputs);
        float best = scores[0];
        float sum = 0;
        float squares = 0;
        for (int sample = 1; sample < samples; sample++)
        {
            best = scores[sample] > best ? scores[sample] : best;
        }

        for (int sample = 0; sample < samples; sample++)
        {
            sum += LaneMath.Exp(new Scalar(scores[sample] - best)).Value;
        }

        for (int output = 0; output < outputs; output++)
        {
            float centred = y[output] - Pass.Decoder.B3[output];
            squares += centred * centred;
        }

        Likelihoods[node] = best + LaneMath.Log(new Scalar(sum / samples)).Value - (Precision * squares / 2);
    }
}
