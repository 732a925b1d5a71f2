using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>Rows of <see cref="ICrew.Strands"/> floats, in which each lane of a crew has a place of its own.</summary>
internal readonly unsafe struct Strands(View<float> values)
{
    /// <summary>The floats in a row, which are enough for any crew.</summary>
    public const int Pitch = GpuBackend.GroupSize;

    /// <summary>The place of a point's lane in the first row.</summary>
    [MethodImpl(AggressiveInlining)]
    public float* Of<TCrew>(int point)
        where TCrew : struct, ICrew => values.Pointer + (point & (TCrew.Strands - 1));

    [MethodImpl(AggressiveInlining)]
    public static void Add<T>(float* place, T value)
        where T : unmanaged, ILanes<T> => (T.Load(place) + value).Store(place);

    [MethodImpl(AggressiveInlining)]
    public void Clear<TCrew>(int rows)
        where TCrew : struct, ICrew
    {
        for (int row = 0; row < rows; row++)
        {
            for (int strand = TCrew.Member; strand < TCrew.Strands; strand += TCrew.Size)
            {
                values[(row * Pitch) + strand] = 0;
            }
        }
    }

    /// <summary>By all members together, who all get the same sum.</summary>
    public float JointTotal<TCrew>(int row)
        where TCrew : struct, ICrew
    {
        if (TCrew.Size == 1)
        {
            return Total<TCrew>(row);
        }

        const int Quads = Pitch / 4;
        var own = Float4.Load(values.At(row, Pitch) + (4 * (TCrew.Member % Quads)));
        return GroupSums.OfNeighbours(new Scalar(own.Sum), Quads).Value;
    }

    /// <summary>By one member.</summary>
    public float Total<TCrew>(int row)
        where TCrew : struct, ICrew
    {
        float total = 0;
        for (int strand = 0; strand < TCrew.Strands; strand++)
        {
            total += values[(row * Pitch) + strand];
        }

        return total;
    }
}
