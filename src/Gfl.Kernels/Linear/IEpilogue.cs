using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Linear;

/// <summary>
/// What becomes of the entries of a product, so that biases and activations cost no pass of their own.
/// </summary>
internal interface IEpilogue
{
    void Finish<T>(nint row, nint column, T sum)
        where T : unmanaged, ILanes<T>;
}
