using Gfl.Admm.Fitting;

namespace Gfl.Admm.Auto;

/// <summary>
/// X'X of the sampled rows of all shards. For a dense X of moderate width it is formed once. Otherwise every product
/// with it goes through X twice.
/// </summary>
internal sealed class SampleScatter
{
    /// <summary>Beyond this, forming it takes most of the time that it saves the search for the axes.</summary>
    private const int MaxFormedColumns = 1024;

    private readonly Arena arena;
    private readonly SampledRows sample;
    private readonly Shards shards;
    private readonly FloatMatrix? formed;
    private DeviceMatrix? scores;

    public SampleScatter(Arena arena, SampledRows sample, int columns, Shards shards)
    {
        this.arena = arena;
        this.sample = sample;
        this.shards = shards;
        Columns = columns;

        bool isSmallerThanRows = columns <= Math.Min(MaxFormedColumns, shards.Sum(sample.Count));
        if (isSmallerThanRows && !sample.HasBatches && !shards.Any(sample.Rows is not DenseRows))
        {
            formed = ((DenseRows)sample.Rows).Scatter();
            shards.Sum(formed.Values);
        }
    }

    public int Columns { get; }

    private DeviceMatrix OnDevice => field ??= DeviceMatrix.Upload(arena, formed!);

    /// <summary>product = X'X axes.</summary>
    public void Multiply(DeviceMatrix axes, DeviceMatrix product)
    {
        if (formed is null)
        {
            sample.Rows.MultiplyTransposed(Scores(axes), product);
            shards.Sum(product.Values);
        }
        else
        {
            product.SetProduct(OnDevice, axes);
        }
    }

    /// <summary>[column][column].</summary>
    public DoubleMatrix Whole() => formed?.ToDoubles(Columns, Columns) ?? Along(DoubleMatrix.Identity(Columns));

    /// <summary>Of the rows' scores on some axes, which are given as rows.</summary>
    public DoubleMatrix Along(DoubleMatrix axes)
    {
        FloatMatrix factor = RowLoader.AsFactor(axes);
        if (formed is not null)
        {
            return arena.Backend.Cross(factor, arena.Backend.Times(formed, factor));
        }

        DeviceMatrix along = Scores(DeviceMatrix.Upload(arena, factor));
        DoubleMatrix scatter = new CrossSums(arena, along.Rows, along.Width, along.Width).Read(along, along);
        shards.Sum(scatter.Values);
        return scatter;
    }

    /// <summary>Until the next call. The axes are always as many.</summary>
    private DeviceMatrix Scores(DeviceMatrix axes)
    {
        scores ??= axes.Like(arena, sample.Count);
        sample.Score(axes, scores);
        return scores;
    }
}
