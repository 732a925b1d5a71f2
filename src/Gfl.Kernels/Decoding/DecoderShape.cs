namespace Gfl.Kernels.Decoding;

/// <summary>
/// The form of h(z) = W3 f(W2 f(W1 z + b1) + b2) + b3, and where each part lies in the flat parameter array:
/// W1 [Stride inputs][Width], b1 [Width], W2 [Width inputs][Width], b2 [Width], W3 [Outputs][Width], b3 [Outputs].
/// Padding is zero. A padded neuron gives 0 and nothing listens to it, so its gradient is zero too and it stays so.
/// </summary>
internal readonly struct DecoderShape
{
    public const int MaxLatent = 32;
    public const int MaxHidden = 128;

    public readonly int Latent;
    public readonly int Hidden1;
    public readonly int Hidden2;
    public readonly int Outputs;
    public readonly Nonlinearity Activation;

    /// <summary>The floats in a row of latent values.</summary>
    public readonly int Stride;

    /// <summary>The floats in a row of either hidden layer: 32, 64 or 128.</summary>
    public readonly int Width;

    public DecoderShape(int latent, int hidden1, int hidden2, int outputs, Nonlinearity activation = Nonlinearity.Relu)
    {
        bool latentFits = latent is >= 1 and <= MaxLatent;
        bool hiddenFits = hidden1 is >= 1 and <= MaxHidden && hidden2 is >= 1 and <= MaxHidden;
        if (!latentFits || !hiddenFits || outputs < 1)
        {
            string remedy = $"use at most {MaxLatent} latent dimensions and {MaxHidden} neurons a layer";
            throw new ArgumentException($"No kernel fits {latent}-{hidden1}-{hidden2}-{outputs}: {remedy}.");
        }

        Latent = latent;
        Hidden1 = hidden1;
        Hidden2 = hidden2;
        Outputs = outputs;
        Activation = activation;
        Stride = Sizes.LatentStride(latent);
        Width = Math.Max(hidden1, hidden2) switch
        {
            <= 32 => 32,
            <= 64 => 64,
            _ => 128,
        };
    }

    /// <summary>The neurons of the first layer that the CPU computes: whole tiles at every vector width.</summary>
    public int Padded1 => (Hidden1 + 31) & ~31;

    public int Padded2 => (Hidden2 + 31) & ~31;

    /// <summary>The latent dimensions that the CPU computes: whole tiles of four rows.</summary>
    public int PaddedLatent => (Latent + 3) & ~3;

    public int B1 => Stride * Width;

    public int W2 => B1 + Width;

    public int B2 => W2 + (Width * Width);

    public int W3 => B2 + Width;

    public int B3 => W3 + (Outputs * Width);

    public int Parameters => B3 + ((Outputs + 31) & ~31);

    /// <summary>
    /// A row of gradient sums: the hidden layers' gradient in the order above, then sum(a a') [Width][Width].
    /// </summary>
    public int GradientSums => W3 + (Width * Width);
}

/// <summary>Names a <see cref="Lanes.IActivation"/> at run time.</summary>
internal enum Nonlinearity
{
    Relu,
    Tanh,
}
