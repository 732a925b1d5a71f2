using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Decoding;

/// <summary>An operation whose CUDA kernel is compiled for each latent stride and hidden width.</summary>
internal interface IDecoderOperation
{
    void RunThread<TStride, TWidth>()
        where TStride : unmanaged, IConstant
        where TWidth : unmanaged, IConstant;
}
