using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Gfl.IO.Stores;
using PureHDF;
using PureHDF.VOL.Native;

namespace Gfl.IO.Formats;

/// <summary>A group of an HDF5 file.</summary>
internal sealed class Hdf5Group(Store store, string name, IH5Group stored) : StoreGroup(store, name)
{
    private readonly IH5Group group = WithoutCachedMembers(stored);

    public override string[] Members => field ??= [.. group.Children().Select(member => member.Name)];

    /// <summary>An empty list has no type, and is stored as numbers.</summary>
    public override string[]? TextsOf(string attribute)
    {
        IH5Attribute? found = group.AttributeExists(attribute) ? group.Attribute(attribute) : null;
        return found?.Space.Dimensions switch
        {
            null => null,
            [0] => [],
            _ when !Hdf5Array.IsText(found.Type) => [],
            [] => [found.Read<string>()],
            _ => found.Read<string[]>(),
        };
    }

    public override double[] NumbersOf(string attribute)
    {
        IH5Attribute list = group.Attribute(attribute);
        return list.Type.Size == sizeof(long)
            ? [.. Hdf5ByteOrder.Read(list.Type, () => list.Read<long[]>())]
            : [.. Hdf5ByteOrder.Read(list.Type, () => list.Read<int[]>())];
    }

    protected override StoreElement? Member(string name) =>
        (group.LinkExists(name) ? group.Get(name) : null) switch
        {
            IH5Group inner => new Hdf5Group(Store, PathOf(name), inner),
            IH5Dataset dataset => new Hdf5Array(Store, PathOf(name), dataset),
            _ => null,
        };

    /// <summary>
    /// A group's entry in its parent caches where its members are listed. HDF5 leaves that stale when a name that is
    /// not ASCII moves the list, and PureHDF would then miss every later member. It has no public way past the cache.
    /// </summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Hdf5Reflection.targets keeps these members.")]
    private static IH5Group WithoutCachedMembers(IH5Group group)
    {
        const BindingFlags Members = Hdf5ByteOrder.Members;
        object entry = typeof(NativeObject).GetProperty("Reference", Members)!.GetValue(group)!;
        entry.GetType().GetProperty("ScratchPad", Members)!.SetValue(entry, null);
        return (IH5Group)entry.GetType().GetMethod("Dereference", Members)!.Invoke(entry, parameters: null)!;
    }
}
