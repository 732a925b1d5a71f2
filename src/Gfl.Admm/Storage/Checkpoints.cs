using Gfl.Admm.Fitting;

namespace Gfl.Admm.Storage;

/// <summary>
/// The checkpoints of one fit, each marked with its input and settings so that no other fit resumes it.
/// </summary>
/// <param name="store">Null for none.</param>
/// <param name="context">The fit.</param>
/// <param name="device">Where it runs.</param>
/// <param name="resumable">The devices whose checkpoints it may go on from.</param>
internal sealed class Checkpoints(ICheckpointStore? store, FitContext context, Device device, Device[] resumable)
{
    private const string Kind = "GFLCHECK";

    private double[] Fingerprint =>
        field ??= [(int)device, .. InputHash.Of(context.Graph, context.Table, context.Shards)];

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
            Archive saved = ArchiveReader.Read(stream, Kind);
            RequireSameFit(saved);
            return saved;
        }
        catch (InputException unusable)
        {
            throw new InputException($"the checkpoint cannot be resumed: {unusable.Message}");
        }
    }

    /// <summary>All that is saved is the same on every shard, so the first decides and writes.</summary>
    public void SaveIfDue<TState>(TState state, Action<Archive, TState> write)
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
            write(archive, state);
            Save(archive, store);
        }
    }

    private static void Save(Archive archive, ICheckpointStore store) =>
        store.Save(stream => ArchiveWriter.Write(archive, stream, Kind));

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
        ArchiveWriter.Write(request, bytes, Kind);
        return bytes.ToArray();
    }
}
