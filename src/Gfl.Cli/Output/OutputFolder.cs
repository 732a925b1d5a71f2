namespace Gfl.Cli.Output;

/// <summary>
/// Replaces a set of files in a folder as one step. They are written to a staging folder and flushed to disk; renaming
/// that folder is the commit, and the files then move into place. A run that finds a commit unfinished completes it.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string StagingPrefix = ".gfl-staging-";
    private const string Committed = ".gfl-commit";

    private readonly string[] names;
    private readonly string staging;
    private readonly bool existed;

    /// <param name="path">Created if need be.</param>
    /// <param name="names">Every file that the command can write. Those it does not write this time are stale, and go.</param>
    /// <param name="inputs">Files that must not be replaced.</param>
    public OutputFolder(string path, string[] names, IEnumerable<string> inputs)
    {
        (Path, this.names, existed) = (path, names, Directory.Exists(path));
        staging = PathOf($"{StagingPrefix}{Guid.NewGuid():N}");
        try
        {
            Directory.CreateDirectory(path);
            if (
                inputs
                    .Where(File.Exists)
                    .FirstOrDefault(input => names.Any(name => Resolve(input) == Resolve(PathOf(name))))
                is string input
            )
            {
                throw new InputException(
                    $"{input} is an input, and the results would replace it. Choose another --out"
                );
            }

            if (names.FirstOrDefault(name => Directory.Exists(PathOf(name))) is string blocked)
            {
                throw new InputException($"{PathOf(blocked)} is a folder, where a result file must go");
            }

            FinishCommit();
            Array.ForEach(Directory.GetDirectories(path, $"{StagingPrefix}*"), abandoned =>
                Directory.Delete(abandoned, recursive: true)
            );
            Directory.CreateDirectory(staging);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"cannot write to --out '{path}': {error.Message}");
        }
    }

    public string Path { get; }

    public string PathOf(string name) => System.IO.Path.Combine(Path, name);

    public void Stage(string name, Action<Stream> write)
    {
        using var stream = new FileStream(
            System.IO.Path.Combine(staging, name),
            FileMode.CreateNew,
            FileAccess.Write,
            FileShare.None,
            1 << 16
        );
        write(stream);
        stream.Flush(flushToDisk: true);
    }

    /// <summary>Writes one file by itself, outside the set.</summary>
    public void Replace(string name, Action<Stream> write)
    {
        Stage(name, write);
        File.Move(System.IO.Path.Combine(staging, name), PathOf(name), overwrite: true);
    }

    public void Commit()
    {
        string[] stale = [.. names.Where(name => !File.Exists(System.IO.Path.Combine(staging, name)))];
        Directory.Move(staging, PathOf(Committed));
        FinishCommit();
        Array.ForEach(stale, name => File.Delete(PathOf(name)));
    }

    public void Dispose()
    {
        if (Directory.Exists(staging))
        {
            Directory.Delete(staging, recursive: true);
        }

        if (!existed && !Directory.EnumerateFileSystemEntries(Path).Any())
        {
            Directory.Delete(Path);
        }
    }

    /// <summary>The full path with every link followed.</summary>
    private static string Resolve(string path)
    {
        var file = new FileInfo(System.IO.Path.TrimEndingDirectorySeparator(path));
        return file.LinkTarget is not null ? Resolve(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName)
            : file.DirectoryName is string parent ? System.IO.Path.Combine(Resolve(parent), file.Name)
            : file.FullName;
    }

    private void FinishCommit()
    {
        var committed = new DirectoryInfo(PathOf(Committed));
        if (committed.Exists)
        {
            Array.ForEach(committed.GetFiles(), file => file.MoveTo(PathOf(file.Name), overwrite: true));
            committed.Delete();
        }
    }
}
