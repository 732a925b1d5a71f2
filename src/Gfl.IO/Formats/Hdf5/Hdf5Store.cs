using System.Text.RegularExpressions;
using Gfl.IO.Files;
using Gfl.IO.Stores;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace Gfl.IO.Formats;

/// <summary>An HDF5 file, through PureHDF.</summary>
internal sealed partial class Hdf5Store(string path, CancellationToken cancellation) : Store(path, cancellation)
{
    private const int SmallestUserBlock = 512;

    private NativeFile? opened;

    static Hdf5Store() => H5Filter.Register(new LzfFilter());

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F'];

    public override string Format => "HDF5";

    public override StoreGroup Root => field ??= new Hdf5Group(this, name: "", opened = OpenFile());

    public static bool FollowsUserBlock(string path, CancellationToken cancellation)
    {
        using Stream file = InputFile.OpenSeekable(path, cancellation);
        return SeekSignature(file);
    }

    public override Store? OpenAgain() => InputFile.IsGzipped(Path) ? null : new Hdf5Store(Path, Cancellation);

    public override string? Explain(Exception error)
    {
        if (MissingFilter().Match(error.Message) is { Success: true } filter)
        {
            return $"its compression, {filter.Value}, is not supported. Save it again with compression='gzip'";
        }

        return UnknownVersion().IsMatch(error.Message)
            ? "it seems to be in a newer form of HDF5 than our library reads, as h5py writes under libver='latest'. "
                + "Convert it with anndata.read_h5ad(FILE).write_h5ad('out.h5ad')"
            : null;
    }

    public override void Dispose()
    {
        opened?.Dispose();
        base.Dispose();
    }

    [GeneratedRegex(@"(?<=Could not find )filter '.*' with ID '\d+'")]
    private static partial Regex MissingFilter();

    /// <summary>Of a datatype, or of the layout of a dataset.</summary>
    [GeneratedRegex(@"version number must be in the range|layout message version|version.*DataLayoutMessage")]
    private static partial Regex UnknownVersion();

    /// <summary>It is at the start, or after a block of the writer's own, whose length is a power of 2.</summary>
    private static bool SeekSignature(Stream file)
    {
        Span<byte> found = stackalloc byte[Signature.Length];
        for (long start = 0; start + found.Length <= file.Length; start = Math.Max(SmallestUserBlock, 2 * start))
        {
            file.Position = start;
            file.ReadExactly(found);
            file.Position = start;
            if (found.SequenceEqual(Signature))
            {
                return true;
            }
        }

        return false;
    }

    private NativeFile OpenFile()
    {
        Stream stream = InputFile.OpenSeekable(Path, Cancellation);
        try
        {
            SeekSignature(stream);

            // Given the file itself, PureHDF would make a system call for every field of every string.
            return H5File.Open(new BufferedStream(stream));
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }
}
