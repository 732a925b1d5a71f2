using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// The M step of a <see cref="MixtureRun{T}"/>: from the clusters' sums and sizes to their log-odds, which are
/// linear in the point. Floats are precise enough for labels, though not for a likelihood.
/// </summary>
internal readonly unsafe struct TiedFit<T>(RunSpace space)
    where T : unmanaged, ILanes<T>
{
    private int Dimensions => space.Points.Dimensions;

    public void Run()
    {
        FitMeans();
        FitCovariance();
        Factor(Ridge());
        for (int cluster = 0; cluster < space.Discriminant.Width; cluster += T.Count)
        {
            Solve(cluster);
        }
    }

    /// <summary>The discriminant starts as the means and the logs of the shares.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void FitMeans()
    {
        int pitch = space.Discriminant.Width;
        for (int cluster = 0; cluster < pitch; cluster++)
        {
            bool isUsed = cluster < space.Clusters;
            float size = isUsed ? space.Sizes[cluster] : 0;
            float scale = 1 / (size + (float)TiedRules.MinSize);
            float* slope = space.Discriminant.Values.Pointer + cluster;
            for (int dimension = 0; dimension < Dimensions; dimension++, slope += pitch)
            {
                *slope = isUsed ? space.Sums.At(cluster, space.Width)[dimension] * scale : 0;
            }

            *slope = TiedRules.Log((size + TiedRules.MinShareSize) / space.Count);
        }
    }

    /// <summary>(Scatter - the sum over the clusters of mean sum') / n.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void FitCovariance()
    {
        int width = space.Width;
        for (int entry = 0; entry < Dimensions * width; entry += T.Count)
        {
            float* means = space.Discriminant.Values.At(entry / width, space.Discriminant.Width);
            float* sums = space.Sums.Pointer + (entry % width);
            T between = default;
            for (int cluster = 0; cluster < space.Clusters; cluster++, sums += width)
            {
                between.AddProduct(T.Splat(means[cluster]), T.Load(sums));
            }

            T within = T.Load(space.Scatter.Pointer + entry) - between;
            (within / T.Splat(space.Count)).Store(space.Covariance.Pointer + entry);
        }
    }

    private float Ridge()
    {
        float within = 0;
        float total = 0;
        for (int dimension = 0; dimension < Dimensions; dimension++)
        {
            within += space.Covariance.At(dimension, space.Width)[dimension];
            total += space.Scatter.At(dimension, space.Width)[dimension] / space.Count;
        }

        return TiedRules.Ridge(within, total, Dimensions, space.Count);
    }

    /// <summary>Cholesky's L in the lower triangle, with the reciprocals of its diagonal.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Factor(float ridge)
    {
        for (int column = 0; column < Dimensions; column++)
        {
            float* other = space.Covariance.At(column, space.Width);
            for (int row = column; row < Dimensions; row++)
            {
                float* own = space.Covariance.At(row, space.Width);
                float rest = own[column];
                for (int k = 0; k < column; k++)
                {
                    rest -= own[k] * other[k];
                }

                // Exactly, no pivot is below the ridge.
                own[column] = row > column ? rest : 1 / MathF.Sqrt(rest > 0 ? rest + ridge : ridge);
            }

            for (int row = column + 1; row < Dimensions; row++)
            {
                space.Covariance.At(row, space.Width)[column] *= other[column];
            }
        }
    }

    /// <summary>With y = L^-1 mean, the slope is L'^-1 y, and the intercept falls by |y|^2 / 2.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Solve(int cluster)
    {
        int pitch = space.Discriminant.Width;
        float* slopes = space.Discriminant.Values.Pointer + cluster;
        T squares = default;
        for (int row = 0; row < Dimensions; row++)
        {
            float* factor = space.Covariance.At(row, space.Width);
            T known = default;
            for (int k = 0; k < row; k++)
            {
                known.AddProduct(T.Splat(factor[k]), T.Load(slopes + (k * pitch)));
            }

            T solved = (T.Load(slopes + (row * pitch)) - known) * T.Splat(factor[row]);
            solved.Store(slopes + (row * pitch));
            squares.AddProduct(solved, solved);
        }

        PartialSums.Add(slopes + (Dimensions * pitch), squares * T.Splat(-0.5f));
        for (int row = Dimensions - 1; row >= 0; row--)
        {
            T known = default;
            for (int k = Dimensions - 1; k > row; k--)
            {
                known.AddProduct(T.Splat(space.Covariance.At(k, space.Width)[row]), T.Load(slopes + (k * pitch)));
            }

            T solved = (T.Load(slopes + (row * pitch)) - known) * T.Splat(space.Covariance.At(row, space.Width)[row]);
            solved.Store(slopes + (row * pitch));
        }
    }
}
