namespace Gfl.Admm;

/// <summary>The decoder of the auto preset. The paper's preset always has the network.</summary>
public enum DecoderKind
{
    /// <summary>Linear, unless the ReLU network predicts hidden nodes clearly better.</summary>
    Auto,

    /// <summary>Linear.</summary>
    Linear,

    /// <summary>The ReLU network, trained from the linear decoder for as long as that helps.</summary>
    Relu,
}
