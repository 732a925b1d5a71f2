namespace Gfl.Admm;

/// <summary>The function of the decoder's hidden layers.</summary>
public enum Activation
{
    /// <summary>max(0, x), as the paper states.</summary>
    Relu,

    /// <summary>tanh x, which its authors' simulations ran with. For the paper preset only.</summary>
    Tanh,
}
