using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Decoding;

/// <summary>
/// Clips the gradient to norm 1 and takes one Adam step (Kingma and Ba, 2015) with the usual constants.
/// </summary>
/// <param name="Parameters">Updated.</param>
/// <param name="Gradient">Of the loss.</param>
/// <param name="Squares">The 32 column totals of <see cref="SumSquares"/> over the gradient.</param>
/// <param name="Moments">The first moments, then the second. Updated.</param>
/// <param name="Columns">The number of parameters, a multiple of 32.</param>
/// <param name="Rate">The learning rate over 1 - beta1^t.</param>
/// <param name="SecondCorrection">One over 1 - beta2^t.</param>
internal readonly unsafe record struct AdamStep(
    View<float> Parameters,
    View<float> Gradient,
    View<float> Squares,
    View<float> Moments,
    int Columns,
    float Rate,
    float SecondCorrection
) : IMap
{
    public const double Beta1 = 0.9;
    public const double Beta2 = 0.999;

    private const float Epsilon = 1e-8f;

    public int Rows => 1;

    public int Cost => 64;

    [MethodImpl(AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>
    {
        float squaredNorm = 0;
        for (int index = 0; index < SumSquares.Width; index++)
        {
            squaredNorm += Squares[index];
        }

        float* first = Moments.Pointer + column;
        float* second = first + Columns;
        float* parameter = Parameters.Pointer + column;
        T gradient = T.Load(Gradient.Pointer + column) * T.Splat(squaredNorm > 1 ? 1 / MathF.Sqrt(squaredNorm) : 1);
        T m = T.Fma(T.Splat((float)Beta1), T.Load(first), T.Splat((float)(1 - Beta1)) * gradient);
        T v = T.Fma(T.Splat((float)Beta2), T.Load(second), T.Splat((float)(1 - Beta2)) * gradient * gradient);
        m.Store(first);
        v.Store(second);
        T change = T.Splat(Rate) * m / (T.Sqrt(v * T.Splat(SecondCorrection)) + T.Splat(Epsilon));
        (T.Load(parameter) - change).Store(parameter);
    }
}
