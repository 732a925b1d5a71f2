using Gfl.IO.Files;

namespace Gfl.IO.Stores;

/// <summary>A tree of named groups and arrays, as HDF5 and Zarr keep one.</summary>
internal abstract class Store(string path, CancellationToken cancellation) : IDisposable
{
    private long? bytes;

    public string Path => path;

    public CancellationToken Cancellation => cancellation;

    public abstract string Format { get; }

    public abstract StoreGroup Root { get; }

    public long Bytes => bytes ??= InputFile.UnpackedLength(path);

    /// <inheritdoc cref="Limits.RoomIn"/>
    public double Room => Limits.RoomIn(Bytes);

    /// <summary>For another thread. Null if that would cost more than it gains.</summary>
    public abstract Store? OpenAgain();

    /// <summary>The cause and its remedy if the error comes from a valid store, and otherwise null.</summary>
    public abstract string? Explain(Exception error);

    public virtual void Dispose() { }
}

/// <summary>A group or an array.</summary>
internal abstract class StoreElement(Store store, string name)
{
    public Store Store => store;

    /// <summary>Its path from the root.</summary>
    public string Name => name;

    protected InputException Error(string cause) => InputFile.Error(store.Path, cause);
}

/// <summary>Named groups and arrays, and attributes.</summary>
internal abstract class StoreGroup(Store store, string name) : StoreElement(store, name)
{
    public abstract string[] Members { get; }

    /// <summary>An attribute that is a text or a list of them. Null if there is no such attribute.</summary>
    public abstract string[]? TextsOf(string attribute);

    public string? TextOf(string attribute) => TextsOf(attribute) is [string only] ? only : null;

    /// <summary>An attribute that is a list of integers.</summary>
    public abstract double[] NumbersOf(string attribute);

    /// <summary>Null if nothing has this path.</summary>
    public StoreElement? Find(string path) =>
        path.Split('/').Aggregate((StoreElement?)this, (parent, member) => (parent as StoreGroup)?.Member(member));

    public StoreGroup Group(string path) => Find(path) as StoreGroup ?? throw Error($"it has no group {PathOf(path)}");

    public StoreArray Array(string path) => Find(path) as StoreArray ?? throw Error($"it has no array {PathOf(path)}");

    protected abstract StoreElement? Member(string name);

    protected string PathOf(string member) => Name.Length == 0 ? member : $"{Name}/{member}";
}
