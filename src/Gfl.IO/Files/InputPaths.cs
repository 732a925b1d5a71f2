using Gfl.IO.Formats;

namespace Gfl.IO.Files;

/// <summary>What a path that was given as input stands for, before it is read.</summary>
internal static class InputPaths
{
    private static readonly EnumerationOptions Everywhere = new() { RecurseSubdirectories = true };

    /// <summary>
    /// Every file that may be read for it, with links followed: all within a folder, or a file and its companions.
    /// </summary>
    public static IEnumerable<FileInfo> FilesAt(string path)
    {
        IEnumerable<string> paths = Directory.Exists(path)
            ? Directory.EnumerateFiles(path, "*", Everywhere).Order(StringComparer.Ordinal)
            : WithCompanions(path);
        return paths.Where(File.Exists).Select(Target).Where(file => file.Exists);
    }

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
