using Gfl.Admm.Fitting;

namespace Gfl.Admm.Storage;

/// <summary>
/// The checkpoints of one fit, each marked with its input and settings so that no other fit resumes it.
/// </summary>
/// <param name="resumable">The devices whose checkpoints it may go on from.</param>
internal sealed class Checkpoints(ICheckpointStore? store, FitContext context, Device device, Device[] resumable)
{
    private const string Kind = "GFLCHECK";

    private double[] Fingerprint =>
        field ??= [(int)device, .. InputHash.Of(context.Graph, context.Table, context.Shards)];

    /// <summary>The auto preset can go on only from its finished priors, which are stored as in a model.</summary>
    public PriorFit LoadOrFit(Func<PriorFit> fitPriors)
    {
        if (Load() is Archive saved)
        {
            return PriorFitSections.Read(saved);
        }

        PriorFit fit = fitPriors();
        SaveIfDue(archive => PriorFitSections.Write(archive, fit));
        return fit;
    }

    /// <summary>The latest checkpoint, or null if there is none.</summary>
    public Archive? Load()
    {
        using Stream? stream = store?.OpenLatest();
        if (stream is null)
        {
            return null;
        }

        try
        {
            Archive saved = ArchiveStream.Read(stream, Kind);
            RequireSameFit(saved);
            return saved;
        }
        catch (InputException unusable)
        {
            throw new InputException($"the checkpoint cannot be resumed: {unusable.Message}");
        }
    }

    /// <summary>All that is saved is the same on every shard, so the first decides and writes.</summary>
    public void SaveIfDue(Action<Archive> write)
    {
        bool isFirstShard = context.Shards.Index == 0;
        if (store is null || !context.Shards.Any(isFirstShard && store.IsDue))
        {
            return;
        }

        // The other shards must still add their part to the fingerprint.
        double[] fingerprint = Fingerprint;
        if (isFirstShard)
        {
            var archive = new Archive();
            archive.Put("fingerprint", fingerprint);
            archive.Put("request", Request());
            write(archive);
            store.Save(stream => ArchiveStream.Write(archive, stream, Kind));
        }
    }

    private void RequireSameFit(Archive saved)
    {
        double[] found = saved.Get<double>("fingerprint");
        double[] input = Fingerprint[1..];
        bool sameInput = resumable.Any(maker => found.SequenceEqual([(int)maker, .. input]));
        Require.That(sameInput, "it was made from other input, or on another device");

        bool sameSettings = saved.Get<byte>("request").SequenceEqual(Request());
        Require.That(sameSettings, "it was made with other settings");
    }

    /// <summary>The options, the column names and the batches, as bytes to compare.</summary>
    private byte[] Request()
    {
        var request = new Archive();
        OptionsSections.Write(request, context.Options);
        request.PutText("columns", context.Table.Names);
        request.PutText("batches", context.Table.Batches);
        using var bytes = new MemoryStream();
        ArchiveStream.Write(request, bytes, Kind);
        return bytes.ToArray();
    }
}
