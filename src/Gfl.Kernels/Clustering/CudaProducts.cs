using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;

namespace Gfl.Kernels.Clustering;

/// <summary>A CUDA group's products, through its shared memory.</summary>
internal readonly unsafe struct CudaProducts(Quads stage) : IBlockProducts
{
    private const int TileRows = 16;
    private const int TileQuads = 16;
    private const int SlabPoints = GpuBackend.GroupSize;

    /// <summary>A slab of weights and one of points. Between sums, a discriminant takes their place.</summary>
    private const int StageQuads = SlabPoints * (((TileRows / 4) + 1) + (TileQuads + 1));

    private interface IWeights
    {
        /// <summary>A point's weights in four rows.</summary>
        Float4 Of(int point, int row);
    }

    public static int ThreadIndex => CudaBlock.ThreadIndex;

    public static int Size => CudaBlock.Size;

    public static int PartialSums => CudaBlock.PartialSums;

    public static void Barrier() => CudaBlock.Barrier();

    public static CudaProducts Allocate() => new(Quads.Allocate(StageQuads));

    public void Prepare(Discriminant discriminant, int dimensions)
    {
        int quads = QuadsOf(discriminant, dimensions);
        Barrier();
        stage.Fill(discriminant.Values, quads <= StageQuads ? quads : 0);
        Barrier();
    }

    /// <summary>A discriminant that is too large for shared memory is read in place.</summary>
    public void Score<T>(Discriminant discriminant, PointColumns points, int point, float* scores, long pitch)
        where T : unmanaged, ILanes<T>
    {
        if (QuadsOf(discriminant, points.Dimensions) > StageQuads)
        {
            discriminant.Score<T>(points, point, scores, pitch);
            return;
        }

        for (int cluster = 0; cluster < discriminant.Clusters; cluster += TileRows)
        {
            FourQuads sums = SixteenScores(discriminant, points, point, cluster);
            Spread(sums.First, scores, pitch, cluster, discriminant.Clusters);
            Spread(sums.Second, scores, pitch, cluster + 4, discriminant.Clusters);
            Spread(sums.Third, scores, pitch, cluster + 8, discriminant.Clusters);
            Spread(sums.Fourth, scores, pitch, cluster + 12, discriminant.Clusters);
        }
    }

    /// <summary>The scores stay in registers.</summary>
    public T Likeliest<T>(Discriminant discriminant, PointColumns points, int point, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        if (QuadsOf(discriminant, points.Dimensions) > StageQuads)
        {
            return default(CpuProducts).Likeliest<T>(discriminant, points, point, scratch);
        }

        var best = new BestScore(float.MinValue, Cluster: 0);
        for (int cluster = 0; cluster < discriminant.Clusters; cluster += TileRows)
        {
            FourQuads scores = SixteenScores(discriminant, points, point, cluster);
            best = best.Against(scores.First, cluster, discriminant.Clusters);
            best = best.Against(scores.Second, cluster + 4, discriminant.Clusters);
            best = best.Against(scores.Third, cluster + 8, discriminant.Clusters);
            best = best.Against(scores.Fourth, cluster + 12, discriminant.Clusters);
        }

        return T.Bits((uint)best.Cluster);
    }

    public void PrepareCentre(float* centre, int dimensions)
    {
        Barrier();
        stage.Fill(centre, dimensions <= 4 * StageQuads ? (dimensions + 3) / 4 : 0);
        Barrier();
    }

    public T SquaredDistance<T>(PointColumns points, int point, float* centre)
        where T : unmanaged, ILanes<T>
    {
        if (points.Dimensions > 4 * StageQuads)
        {
            return points.SquaredDistance<T>(point, centre, step: 1);
        }

        float sum = 0;
        float* own = points.Values.Pointer + point;
        for (int dimension = 0; dimension < points.Dimensions; dimension++, own += points.Pitch)
        {
            float difference = *own - stage.Floats[dimension];
            sum += difference * difference;
        }

        return T.Splat(sum);
    }

    /// <summary>As a product with one-hot weights, which keeps every thread busy and the order fixed.</summary>
    public void SumByLabel<T>(in RunSpace space, View<int> labels)
        where T : unmanaged, ILanes<T> => Sum(space, new OneHot(labels), space.Clusters, space.Sums, countsSizes: true);

    public void SumByWeight<T>(in RunSpace space, View<float> weights, int rows, View<float> target)
        where T : unmanaged, ILanes<T> =>
        Sum(space, new ByRow(weights, space.Points.Pitch), rows, target, countsSizes: false);

    private static int QuadsOf(Discriminant discriminant, int dimensions) => (dimensions + 1) * discriminant.Width / 4;

    private static void Spread(Float4 values, float* scores, long pitch, int cluster, int clusters)
    {
        if (cluster < clusters)
        {
            scores[cluster * pitch] = values.X;
            scores[(cluster + 1) * pitch] = values.Y;
            scores[(cluster + 2) * pitch] = values.Z;
            scores[(cluster + 3) * pitch] = values.W;
        }
    }

    private FourQuads SixteenScores(Discriminant discriminant, PointColumns points, int point, int firstCluster)
    {
        int rowQuads = discriminant.Width / 4;
        var sums = FourQuads.Read(stage + ((points.Dimensions * rowQuads) + (firstCluster / 4)));
        for (int dimension = 0; dimension < points.Dimensions; dimension++)
        {
            var slopes = FourQuads.Read(stage + ((dimension * rowQuads) + (firstCluster / 4)));
            sums = sums.Plus(points.Values.At(dimension, points.Pitch)[point], slopes);
        }

        return sums;
    }

    private void Sum<TWeights>(RunSpace space, TWeights weights, int rows, View<float> target, bool countsSizes)
        where TWeights : struct, IWeights
    {
        for (int row = 0; row < rows; row += TileRows)
        {
            for (int column = 0; column < space.Width; column += 4 * TileQuads)
            {
                SumTile(space, weights, (row, rows), column, target, countsSizes);
            }
        }
        Barrier();
    }

    /// <summary>Sixteen rows by 64 columns, four by four to a thread.</summary>
    private void SumTile<TWeights>(
        RunSpace space,
        TWeights weights,
        (int First, int End) rows,
        int firstColumn,
        View<float> target,
        bool countsSizes
    )
        where TWeights : struct, IWeights
    {
        var left = new SharedRows(stage, SlabPoints, TileRows / 4);
        var right = new SharedRows(stage + SharedRows.Length(SlabPoints, TileRows / 4), SlabPoints, TileQuads);
        int rowQuad = ThreadIndex / TileQuads;
        int columnQuad = ThreadIndex % TileQuads;
        int row = rows.First + (4 * rowQuad);
        int column = firstColumn + (4 * columnQuad);
        bool hasEntries = row < rows.End && column < space.Width;
        bool hasSizes = countsSizes && hasEntries && column == 0;

        FourQuads sums = default;
        Float4 sizes = default;
        for (int first = 0; first < space.Count; first += SlabPoints)
        {
            Barrier();
            for (int quad = 0; quad < TileRows / 4; quad++)
            {
                bool isInside = first + ThreadIndex < space.Count && rows.First + (4 * quad) < rows.End;
                left.Start[(ThreadIndex * left.Pitch) + quad] = isInside
                    ? weights.Of(first + ThreadIndex, rows.First + (4 * quad))
                    : default;
            }
            right.Fill(
                space.Rows.At(first, space.Width) + firstColumn,
                space.Width,
                space.Count - first,
                space.Width - firstColumn
            );
            Barrier();

            sums += FourQuads.OuterProducts(
                left.Start + rowQuad,
                left.Pitch,
                right.Start + columnQuad,
                right.Pitch,
                hasEntries ? SlabPoints : 0
            );
            for (int point = 0; point < (hasSizes ? SlabPoints : 0); point++)
            {
                sizes += left.Start[(point * left.Pitch) + rowQuad];
            }
        }

        if (hasEntries)
        {
            sums.Store(target.At(row, space.Width) + column, space.Width);
        }
        if (hasSizes)
        {
            sizes.Store(space.Sizes + row);
        }
    }

    private readonly struct OneHot(View<int> labels) : IWeights
    {
        public Float4 Of(int point, int row)
        {
            int place = labels[point] - row;
            return Float4.Leading(place + 1) - Float4.Leading(place);
        }
    }

    private readonly struct ByRow(View<float> weights, int pitch) : IWeights
    {
        public Float4 Of(int point, int row)
        {
            float* first = weights.At(row, pitch) + point;
            return new Float4(first[0], first[pitch], first[2L * pitch], first[3L * pitch]);
        }
    }
}
