using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;
using ILGPU;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// The squared distances from each CUDA thread's point to sixteen others, which the group holds in shared memory. So a
/// coordinate is read once for all sixteen.
/// </summary>
internal readonly unsafe struct DistanceTile(Quads others)
{
    public const int Size = 16;

    private const int SlabDimensions = 64;

    public static DistanceTile Allocate() => new(Quads.Allocate(SlabDimensions * Size / 4));

    /// <summary>
    /// The instructions of a thread, for the distances to so many others and a little done with each.
    /// </summary>
    public static long Work(int others, int dimensions) => Sizes.RoundUp(others, Size) * ((3L * dimensions) + 8);

    /// <summary>Every thread of the group must call it, with the same others.</summary>
    /// <param name="points">Of the threads.</param>
    /// <param name="point">This thread's.</param>
    /// <param name="first">The first coordinate of the first of the others.</param>
    /// <param name="count">Of the others. Short of sixteen, the last is repeated.</param>
    /// <param name="layout">The floats from one of the others to the next, and from one coordinate to the next.</param>
    public FourQuads From(PointColumns points, int point, float* first, int count, (int Other, int Dimension) layout)
    {
        FourQuads sums = default;
        for (int slab = 0; slab < points.Dimensions; slab += SlabDimensions)
        {
            int dimensions = Math.Min(SlabDimensions, points.Dimensions - slab);
            Group.Barrier();
            for (int entry = Group.IdxX; entry < dimensions * Size; entry += GpuBackend.GroupSize)
            {
                long other = Math.Min(entry % Size, count - 1);
                long dimension = slab + (entry / Size);
                others.Floats[entry] = first[(other * layout.Other) + (dimension * layout.Dimension)];
            }
            Group.Barrier();

            for (int dimension = 0; dimension < dimensions; dimension++)
            {
                var own = Float4.Splat(points.Values.At(slab + dimension, points.Pitch)[point]);
                var theirs = FourQuads.Read(others + (dimension * (Size / 4)));
                sums += new FourQuads(
                    Square(own - theirs.First),
                    Square(own - theirs.Second),
                    Square(own - theirs.Third),
                    Square(own - theirs.Fourth)
                );
            }
        }
        return sums;
    }

    private static Float4 Square(Float4 values) => values * values;
}
