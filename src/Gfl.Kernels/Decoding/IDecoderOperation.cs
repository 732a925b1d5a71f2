using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Decoding;

/// <summary>An operation whose CUDA threads hold a latent row and a hidden layer in registers.</summary>
internal interface IDecoderOperation
{
    void RunThread<TLatent, THidden>()
        where TLatent : unmanaged, IRegisters<TLatent>
        where THidden : unmanaged, IRegisters<THidden>;
}
