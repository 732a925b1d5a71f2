using Gfl.Admm.Clusters;
using Gfl.Admm.Numerics;
using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Voting;

/// <summary>
/// The points of a <see cref="Judge"/> on a device, and the two launches that give the likelihoods of any number of
/// clusterings. The Gaussians are fitted on the host in between, since a likelihood needs double precision.
/// </summary>
internal sealed class JudgedPoints
{
    /// <summary>Each may halve or double the belief in the guesses, which is range enough.</summary>
    public const int GuessSteps = 6;

    /// <summary>A useless cluster loses nearly all its share in the first.</summary>
    private const int ShareSteps = 3;

    private const int WidestVector = 16;

    private readonly Backend backend;
    private readonly int count;
    private readonly int dimensions;
    private readonly PointColumns own;
    private readonly PointColumns fromOthers;
    private readonly DeviceArray<float> presence;
    private readonly DoubleMatrix ownScatter;
    private readonly DoubleMatrix othersScatter;

    /// <summary>[point][own, from others, 1], so that a cluster's sum ends in its size.</summary>
    private readonly DeviceArray<float> countedRows;
    private readonly int countedWidth;

    public JudgedPoints(Arena arena, FloatMatrix own, FloatMatrix fromOthers)
    {
        backend = arena.Backend;
        count = own.Rows;
        dimensions = own.Columns;
        this.own = DevicePoints.Upload(arena, own);
        this.fromOthers = DevicePoints.Upload(arena, fromOthers);
        presence = DevicePoints.UploadPresence(arena, count);
        ownScatter = backend.Cross(own, own);
        othersScatter = backend.Cross(fromOthers, fromOthers);
        countedWidth = Sizes.RoundUp((2 * dimensions) + 1, WidestVector);
        countedRows = arena.Upload<float>(own.Beside(fromOthers).WithOnes().WithColumns(countedWidth).Values);
    }

    /// <summary>Of each clustering, short of ln 2 pi for each coordinate.</summary>
    /// <param name="clusterings">Labels below k.</param>
    /// <param name="k">The number of clusters.</param>
    /// <param name="alsoPlain">Whether the likelihood without the guesses is wanted.</param>
    public Likelihood[] Likelihoods(int[][] clusterings, int k, bool alsoPlain)
    {
        using var arena = new Arena(backend);
        return Run(arena, clusterings, k, alsoPlain, out _);
    }

    /// <summary>The likelihood of one clustering, and its memberships, [point][cluster].</summary>
    public (Likelihood Likelihood, FloatMatrix Memberships) Assess(int[] labels, int k)
    {
        using var arena = new Arena(backend);
        Likelihood likelihood = Run(arena, [labels], k, alsoPlain: false, out DeviceArray<float> space)[0];
        var byCluster = new FloatMatrix(k, own.Pitch);
        space.Read(byCluster.Values);

        var memberships = new FloatMatrix(count, k);
        for (int entry = 0; entry < memberships.Values.Length; entry++)
        {
            memberships.Values[entry] = byCluster[entry % k][entry / k];
        }

        return (likelihood, memberships);
    }

    private Likelihood[] Run(Arena arena, int[][] clusterings, int k, bool alsoPlain, out DeviceArray<float> firstSpace)
    {
        FloatMatrix sums = SumByLabel(arena, clusterings, k);
        var models = new FloatMatrix(
            clusterings.Length * HiddenLikelihoods.ModelRows(dimensions),
            Discriminant.WidthFor(k)
        );
        double[] sharedDensities = [.. clusterings.Select((_, index) => FitModel(sums, index, k, models))];

        CrewSpaces spaces = CrewSpaces.Allocate(
            arena,
            clusterings.Length,
            PriorSpace.Length(own.Pitch, k),
            out firstSpace
        );
        DeviceArray<float> results = arena.Allocate<float>(2 * clusterings.Length);
        backend.Run(
            new HiddenLikelihoods(
                own,
                fromOthers,
                presence,
                k,
                clusterings.Length,
                arena.Upload<float>(models.Values),
                GuessSteps,
                alsoPlain ? ShareSteps : 0,
                results,
                spaces
            )
        );
        var totals = new FloatMatrix(results.ToArray(), columns: 2);
        return
        [
            .. sharedDensities.Select(
                (shared, index) => new Likelihood(totals[index][0] + shared, totals[index][1] + shared)
            ),
        ];
    }

    /// <summary>[clustering and cluster][countedWidth].</summary>
    private FloatMatrix SumByLabel(Arena arena, int[][] clusterings, int k)
    {
        int[] all = new int[clusterings.Length * count];
        foreach ((int index, int[] labels) in clusterings.Index())
        {
            labels.CopyTo(all, index * count);
        }

        var sums = new RowReduction(arena, ClusterSums.BlocksFor(count), clusterings.Length * k * countedWidth);
        backend.Map(
            new ClusterSums(countedRows, count, countedWidth, arena.Upload<int>(all), clusterings.Length, k, sums.Terms)
        );
        return new FloatMatrix(sums.Sum().ToArray(), countedWidth);
    }

    /// <summary>Writes one clustering's rows of the models, and returns what its own scores leave out.</summary>
    private double FitModel(FloatMatrix sums, int clustering, int k, FloatMatrix models)
    {
        TiedGaussians Fit(DoubleMatrix scatter, int firstColumn)
        {
            var ofPoints = new FloatMatrix(k, dimensions + 1);
            for (int cluster = 0; cluster < k; cluster++)
            {
                Span<float> sum = sums[(clustering * k) + cluster];
                sum.Slice(firstColumn, dimensions).CopyTo(ofPoints[cluster]);
                ofPoints[cluster][dimensions] = sum[2 * dimensions];
            }

            var gaussians = new TiedGaussians(scatter, count, k);
            gaussians.Update(ofPoints);
            return gaussians;
        }

        TiedGaussians ofOwn = Fit(ownScatter, firstColumn: 0);
        TiedGaussians ofOthers = Fit(othersScatter, firstColumn: dimensions);
        int ownRow = clustering * HiddenLikelihoods.ModelRows(dimensions);
        int othersRow = ownRow + dimensions + 1;
        for (int row = 0; row <= dimensions; row++)
        {
            ofOwn.Discriminant[row][..k].CopyTo(models[ownRow + row]);
            ofOthers.Discriminant[row][..k].CopyTo(models[othersRow + row]);
        }

        for (int cluster = 0; cluster < k; cluster++)
        {
            float logShare = MathF.Log(
                (sums[(clustering * k) + cluster][2 * dimensions] + TiedRules.LeastShareSize) / count
            );
            models[othersRow + dimensions][cluster] += logShare;
            models[othersRow + dimensions + 1][cluster] = logShare;
        }

        return ofOwn.SharedLogDensity();
    }
}
