using Gfl.Kernels.Decoding;

namespace Gfl.Admm.Checks;

/// <summary>The sizes at which kernels are checked.</summary>
internal sealed record CheckShape(int Nodes, int Samples, int Latent, int Hidden1, int Hidden2, int Outputs)
{
    public DecoderShape Decoder(Nonlinearity activation) => new(Latent, Hidden1, Hidden2, Outputs, activation);

    public int Stride => Sizes.LatentStride(Latent);
}
