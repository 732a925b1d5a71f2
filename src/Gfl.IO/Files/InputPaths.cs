using Gfl.IO.Formats;

namespace Gfl.IO.Files;

/// <summary>What a path that was given as input stands for, before it is read.</summary>
internal static class InputPaths
{
    /// <summary>Every file that may be read for it: all within a folder, or a file and its companions.</summary>
    public static IEnumerable<FileInfo> FilesAt(string path) =>
        Directory.Exists(path) ? FilesIn(SpatialDataStore.Around(path) ?? path) : Targets(WithCompanions(path));

    /// <summary>At any depth, with links followed. Of hidden files, it has only those of Zarr.</summary>
    public static IEnumerable<FileInfo> FilesIn(string folder) =>
        Targets(PathsIn(folder, visited: []).Order(StringComparer.Ordinal));

    /// <param name="folder">Where to look.</param>
    /// <param name="visited">The real paths of the folders so far, since a link may lead back up.</param>
    private static string[] PathsIn(string folder, HashSet<string> visited)
    {
        if (!visited.Add(RealPath.Of(folder)))
        {
            return [];
        }

        string[] inner = Directory.GetDirectories(folder, "*", new EnumerationOptions());
        return
        [
            .. Directory.GetFiles(folder, "*", new EnumerationOptions()),
            .. ZarrMetadata.FilesOfVersion2.Select(name => Path.Combine(folder, name)),
            .. inner.Order(StringComparer.Ordinal).SelectMany(next => PathsIn(next, visited)),
        ];
    }

    private static IEnumerable<FileInfo> Targets(IEnumerable<string> paths) =>
        paths.Where(File.Exists).Select(Target).Where(file => file.Exists);

    private static FileInfo Target(string path) =>
        File.ResolveLinkTarget(path, returnFinalTarget: false) is null ? new(path) : new(RealPath.Of(path));

    private static IEnumerable<string> WithCompanions(string path)
    {
        if (!File.Exists(path))
        {
            return [];
        }

        string?[] ofTenX =
        [
            TenXPaths.BarcodesBeside(path),
            TenXPaths.FeaturesBeside(path),
            TenXPaths.PositionsBeside(path),
        ];
        return [path, .. ofTenX.OfType<string>(), .. OtherPartsOfShapefile(path)];
    }

    private static IEnumerable<string> OtherPartsOfShapefile(string path)
    {
        if (!path.EndsWith(".shp", StringComparison.OrdinalIgnoreCase))
        {
            return [];
        }

        string whole = Path.GetFullPath(path);
        string stem = whole[..^"shp".Length];
        return Directory
            .EnumerateFiles(Path.GetDirectoryName(whole)!)
            .Where(other => other != whole && other.StartsWith(stem, StringComparison.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal);
    }
}
