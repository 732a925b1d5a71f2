using Gfl.Admm.Fitting;
using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Auto;

/// <summary>This shard's part of the rows that the principal axes are learned from.</summary>
internal sealed class SampledRows
{
    // A sample of the rows is enough for the axes, and bounds their time and memory.
    private const int MinRows = 1000;
    private const int MaxRows = 20_000;
    private const int MaxEntries = 1 << 25;

    private readonly int[] nodes;
    private readonly BatchIndex? batches;
    private readonly Shards shards;

    public SampledRows(RowLoader loader, RandomStream random, Shards shards)
    {
        this.shards = shards;
        double affordable = (double)MaxEntries * loader.Table.Rows / shards.Sum(loader.StoredValues);
        int wanted = (int)Math.Clamp(affordable, MinRows, MaxRows);
        nodes = Array.FindAll(random.Choose(wanted, loader.Table.Rows), shards.Owns);
        batches = BatchIndex.Of(loader.Table);
        Rows = loader.Load(nodes);
    }

    public int Count => nodes.Length;

    public bool HasBatches => batches is not null;

    public ILoadedRows Rows { get; }

    /// <summary>The rows along these axes, centred by batch, since the batches' shifts must not use up axes.</summary>
    public void Score(DeviceMatrix axes, DeviceMatrix scores)
    {
        Rows.Multiply(axes, scores);
        if (batches is not null)
        {
            FloatMatrix centred = scores.Download();
            CentreByBatch(centred, batches);
            scores.Write(centred);
        }
    }

    private void CentreByBatch(FloatMatrix scores, BatchIndex index)
    {
        int width = scores.Columns;
        var sums = new DoubleMatrix(index.Count, width + 1);
        foreach ((int row, int node) in nodes.Index())
        {
            Vectors.AddScaled(sums.Row(index.OfNode[node]), 1, [.. scores[row], 1]);
        }
        shards.Sum(sums.Values);

        foreach ((int row, int node) in nodes.Index())
        {
            Span<double> sum = sums.Row(index.OfNode[node]);
            for (int axis = 0; axis < width; axis++)
            {
                scores[row][axis] -= (float)(sum[axis] / sum[width]);
            }
        }
    }
}
