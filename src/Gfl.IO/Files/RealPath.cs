namespace Gfl.IO.Files;

internal static class RealPath
{
    public static bool AreSame(string path, string other) =>
        path == other || (Path.Exists(path) && Path.Exists(other) && Of(path) == Of(other));

    /// <summary>The full path with every link followed.</summary>
    public static string Of(string path)
    {
        var file = new FileInfo(Path.TrimEndingDirectorySeparator(path));
        if (file.LinkTarget is not null)
        {
            FileSystemInfo target = file.ResolveLinkTarget(returnFinalTarget: true)!;
            return Of(target.FullName);
        }

        string? parent = file.DirectoryName;
        return parent is null ? file.FullName : Path.Combine(Of(parent), file.Name);
    }
}
