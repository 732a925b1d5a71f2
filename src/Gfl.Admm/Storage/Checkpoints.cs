using Gfl.Admm.Sharding;

namespace Gfl.Admm.Storage;

/// <summary>The checkpoints of one fit, each marked with a fingerprint of its input.</summary>
internal sealed class Checkpoints(
    ICheckpointStore? store,
    Graph graph,
    AttributeTable table,
    FitOptions options,
    Device device,
    Shards shards
)
{
    private const string Kind = "GFLCHECK";

    private double[] Fingerprint => field ??= [(int)device, .. Hash(graph, table, shards)];

    public Archive? Load()
    {
        using Stream? stream = store?.OpenLatest();
        if (stream is null)
        {
            return null;
        }

        try
        {
            var saved = Archive.Load(stream, Kind);
            Require.That(
                saved.Get<double>("fingerprint").SequenceEqual(Fingerprint),
                "it was made from other input, or on another device"
            );
            Require.That(saved.Get<byte>("request").SequenceEqual(Request()), "it was made with other settings");
            return saved;
        }
        catch (InputException unusable)
        {
            throw new InputException($"the checkpoint cannot be resumed: {unusable.Message}");
        }
    }

    public void SaveIfDue(Action<Archive> fill)
    {
        // All that is saved is the same on every shard, so the first decides and writes.
        if (store is not null && shards.Any(shards.Index == 0 && store.IsDue))
        {
            var archive = new Archive();
            archive.Put("fingerprint", Fingerprint);
            if (shards.Index == 0)
            {
                archive.Put("request", Request());
                fill(archive);
                store.Save(stream => archive.Save(stream, Kind));
            }
        }
    }

    /// <summary>Sums of hashes in 16-bit parts, which doubles hold exactly in any order.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static double[] Hash(Graph graph, AttributeTable table, Shards shards)
    {
        double[] parts = new double[4];
        foreach (int node in shards.Own(table.Rows))
        {
            ReadOnlySpan<double> values = table.GetRow(node, out ReadOnlySpan<int> columns);
            ulong hash = Mix(1, (ulong)node);
            for (int entry = 0; entry < values.Length; entry++)
            {
                hash = Mix(Mix(hash, (ulong)columns[entry]), BitConverter.DoubleToUInt64Bits(values[entry]));
            }

            for (int link = 2 * graph.Offsets[node]; link < 2 * graph.Offsets[node + 1]; link += 2)
            {
                hash = Mix(
                    Mix(hash, (ulong)graph.Links[link]),
                    BitConverter.SingleToUInt32Bits(graph.Weights[graph.Links[link + 1]])
                );
            }

            for (int part = 0; part < parts.Length; part++)
            {
                parts[part] += (ushort)(hash >> (16 * part));
            }
        }

        shards.Sum(parts);
        return parts;
    }

    [MethodImpl(AggressiveInlining)]
    private static ulong Mix(ulong hash, ulong value) => ulong.RotateLeft((hash ^ value) * 0x9E3779B97F4A7C15, 29) + 1;

    private byte[] Request()
    {
        var request = new Archive();
        request.PutOptions(options);
        request.PutText("columns", table.Names);
        using var bytes = new MemoryStream();
        request.Save(bytes, Kind);
        return bytes.ToArray();
    }
}
