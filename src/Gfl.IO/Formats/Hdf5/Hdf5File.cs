using System.Text.RegularExpressions;
using Gfl.IO.Files;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace Gfl.IO.Formats;

/// <summary>A file of one of the formats that are built on HDF5. It stays open until it is disposed.</summary>
internal partial class Hdf5File(string path, ReadContext context) : DataFile(path, context)
{
    private readonly List<Task> besides = [];
    private NativeFile? opened;

    static Hdf5File() => H5Filter.Register(new LzfFilter());

    protected IH5Group Root => opened ??= OpenRoot();

    /// <summary>Tells the formats apart by their top level.</summary>
    public static DataFile Open(string path, ReadContext context)
    {
        using var plain = new Hdf5File(path, context);
        Hdf5File file = plain.WithLibrary("HDF5", plain.Specialise);
        (file.opened, plain.opened) = (plain.opened, null);
        return file;
    }

    public override void Dispose()
    {
        // Whoever needed such a result has had its error.
        Task.WhenAll(besides).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        opened?.Dispose();
        base.Dispose();
    }

    /// <summary>
    /// Reads strings on another thread, if there may be one, from a second opening of the file. Closing that
    /// also frees the copy that PureHDF keeps of each.
    /// </summary>
    protected Lazy<string[]> ReadBeside(Func<IH5Group, string[]> read)
    {
        if (Request.Threads == 1 || InputFile.IsGzipped(Path))
        {
            return new Lazy<string[]>(() => read(Root));
        }

        Task<string[]> task = Task.Run(() =>
        {
            using NativeFile second = OpenRoot();
            return read(second);
        });
        besides.Add(task);
        return new Lazy<string[]>(() => task.GetAwaiter().GetResult());
    }

    protected override string Explain(string format, Exception error) =>
        MissingFilter().Match(error.Message) is { Success: true } filter
            ? $"its compression, {filter.Value}, is not supported. Save it again with compression='gzip'"
            : base.Explain(format, error);

    [GeneratedRegex(@"(?<=Could not find )filter '.*' with ID '\d+'")]
    private static partial Regex MissingFilter();

    private NativeFile OpenRoot()
    {
        Stream stream = InputFile.OpenSeekable(Path, Reading.Cancellation);
        try
        {
            // Given the file itself, PureHDF would make a system call for every field of every string.
            return H5File.Open(new BufferedStream(stream));
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    private Hdf5File Specialise()
    {
        if (Root.LinkExists("obs") && Root.Get("obs") is IH5Group)
        {
            return new AnnDataFile(Path, Context);
        }

        if (TenXHdf5File.Matrices(Root).Length > 0)
        {
            return new TenXHdf5File(Path, Context);
        }

        string kind = Root switch
        {
            _ when Root.LinkExists("obs") => "AnnData from before 0.7",
            _ when Root.LinkExists("row_attrs") => "a loom file",
            _ when Root.LinkExists("assays") => "an h5Seurat file",
            _ => "HDF5, but neither AnnData nor a 10x matrix",
        };
        throw Error($"it is {kind}, which is not supported. Save it with AnnData's write_h5ad");
    }
}
