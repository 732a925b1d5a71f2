using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Decoding;

/// <summary>An operation whose CUDA kernel is compiled for each latent stride, hidden width and activation.</summary>
internal unsafe interface IDecoderOperation
{
    void RunTask<T, TActivation>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
        where TActivation : struct, IActivation;

    void RunThread<TStride, TWidth, TActivation>(int group)
        where TStride : unmanaged, IConstant
        where TWidth : unmanaged, IConstant
        where TActivation : unmanaged, IActivation;
}
