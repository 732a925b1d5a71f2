using Gfl.IO.Files;
using Gfl.IO.Formats;

namespace Gfl.IO.Stores;

/// <summary>A file of one of the formats that are built on a store, which stays open until it is disposed.</summary>
internal class StoreFile(Store store, ReadContext context) : DataFile(store.Path, context)
{
    private readonly List<Task> besides = [];

    protected StoreGroup Root => store.Root;

    /// <summary>Tells the formats apart by their top level.</summary>
    public static DataFile Open(Store store, ReadContext context)
    {
        var plain = new StoreFile(store, context);
        try
        {
            return plain.WithLibrary(store.Format, plain.Specialise);
        }
        catch
        {
            plain.Dispose();
            throw;
        }
    }

    public override void Dispose()
    {
        // Whoever needed such a result has had its error.
        Task.WhenAll(besides).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        store.Dispose();
        base.Dispose();
    }

    protected T WithStore<T>(Func<T> read) => WithLibrary(store.Format, read);

    /// <summary>
    /// Reads strings on another thread, if there may be one, from a second opening of the store. Closing that
    /// also frees the copy that PureHDF keeps of each.
    /// </summary>
    protected Lazy<string[]> ReadBeside(Func<StoreGroup, string[]> read)
    {
        if (Request.Threads == 1 || store.OpenAgain() is not Store second)
        {
            return new Lazy<string[]>(() => read(Root));
        }

        Task<string[]> task = Task.Run(() =>
        {
            using (second)
            {
                return read(second.Root);
            }
        });
        besides.Add(task);
        return new Lazy<string[]>(() => task.GetAwaiter().GetResult());
    }

    protected override string Explain(string format, Exception error) =>
        store.Explain(error) ?? base.Explain(format, error);

    private DataFile Specialise()
    {
        if (Root.Find("obs") is StoreGroup)
        {
            return new AnnDataFile(store, Context);
        }

        if (TenXHdf5File.Matrices(Root).Length > 0)
        {
            return new TenXHdf5File(store, Context);
        }

        string kind = Root switch
        {
            _ when Root.Find("obs") is not null => "AnnData from before 0.7",
            _ when Root.Find("row_attrs") is not null => "a loom file",
            _ when Root.Find("assays") is not null => "an h5Seurat file",
            _ => $"{store.Format}, but neither AnnData nor a 10x matrix",
        };
        throw Error($"it is {kind}, which is not supported. Save it with AnnData's write_h5ad");
    }
}
