using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// Points stored [dimension][Pitch], so that a lane or a CUDA thread is a point. Pitch is a multiple of 16.
/// </summary>
internal readonly unsafe record struct PointColumns(View<float> Values, int Dimensions, int Pitch)
{
    /// <summary>
    /// The squared distances from consecutive points to one other, whose coordinates lie <paramref name="step"/> apart.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public T SquaredDistance<T>(int point, float* other, int step)
        where T : unmanaged, ILanes<T>
    {
        T sum = default;
        float* own = Values.Pointer + point;
        for (int dimension = 0; dimension < Dimensions; dimension++, own += Pitch, other += step)
        {
            T difference = T.Load(own) - T.Splat(*other);
            sum = T.Fma(difference, difference, sum);
        }

        return sum;
    }
}
