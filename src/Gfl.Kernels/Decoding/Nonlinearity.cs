namespace Gfl.Kernels.Decoding;

/// <summary>Names a <see cref="Lanes.IActivation"/> at run time.</summary>
internal enum Nonlinearity
{
    Relu,
    Tanh,
}
