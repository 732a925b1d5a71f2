using System.Collections.Concurrent;
using Gfl.IO.Files;

namespace Gfl.Cli.Output;

/// <summary>
/// Replaces a set of files in a folder as one step. They are written to a staging folder and flushed to disk; renaming
/// that folder is the commit, and the files then move into place. A run that finds a commit unfinished completes it.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string StagingPrefix = ".gfl-staging-";
    private const string Committed = ".gfl-commit";
    private const int BufferBytes = 1 << 14;

    private readonly string[] names;
    private readonly string staging;
    private readonly bool existed;

    /// <param name="path">Created if need be.</param>
    /// <param name="names">Every file that the command can write. Those that it leaves out are stale, and go.</param>
    /// <param name="inputs">Files that must not be replaced.</param>
    public OutputFolder(string path, string[] names, IEnumerable<string> inputs)
    {
        Path = path;
        this.names = names;
        existed = Directory.Exists(path);
        staging = PathOf($"{StagingPrefix}{Guid.NewGuid():N}");
        try
        {
            if (existed)
            {
                RequireNoInputAmongResults(inputs);
                RequireNoFolderAmongResults();
                FinishCommit();
                DeleteAbandonedStaging();
            }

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
        string staged = StagedPathOf(name);
        using var stream = new FileStream(staged, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferBytes);
        write(stream);
    }

    /// <summary>Stages files side by side, starting them in their order.</summary>
    public void Stage(IReadOnlyList<OutputFile> files, int threads)
    {
        var waiting = new ConcurrentQueue<OutputFile>(files);
        IEnumerable<int> helpers = Enumerable.Range(1, Math.Min(threads, files.Count) - 1);
        Task helping = Task.WhenAll([.. helpers.Select(_ => Task.Run(Work))]);
        try
        {
            Work();
        }
        finally
        {
            // After a failure too, since the staging folder is then deleted.
            waiting.Clear();
            helping.GetAwaiter().GetResult();
        }

        void Work()
        {
            while (waiting.TryDequeue(out OutputFile? file))
            {
                Stage(file.Name, file.Write);
            }
        }
    }

    /// <summary>Writes one file by itself, outside the set.</summary>
    public void Replace(string name, Action<Stream> write)
    {
        Stage(name, write);
        DiskFlush.OneFile(StagedPathOf(name));
        File.Move(StagedPathOf(name), PathOf(name), overwrite: true);
    }

    /// <param name="isParentFlushed">Whether the file system above the folder was flushed after the last file.</param>
    public void Commit(bool isParentFlushed = false)
    {
        string[] staged = Directory.GetFiles(staging);

        // A folder that was there already may be a link to another file system.
        Array.ForEach(isParentFlushed && !existed ? [] : staged, DiskFlush.OneFile);

        string[] stale = existed ? Array.FindAll(names, name => !staged.Contains(StagedPathOf(name))) : [];
        Directory.Move(staging, PathOf(Committed));
        FinishCommit();
        foreach (string name in stale)
        {
            File.Delete(PathOf(name));
        }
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

    private string StagedPathOf(string name) => System.IO.Path.Combine(staging, name);

    private void RequireNoInputAmongResults(IEnumerable<string> inputs)
    {
        foreach (string input in inputs.Where(File.Exists))
        {
            string realInput = RealPath.Of(input);
            if (names.Any(name => RealPath.Of(PathOf(name)) == realInput))
            {
                throw new InputException(
                    $"{input} is an input, and the results would replace it. Choose another --out"
                );
            }
        }
    }

    private void RequireNoFolderAmongResults()
    {
        foreach (string result in names.Select(PathOf))
        {
            if (Directory.Exists(result))
            {
                throw new InputException($"{result} is a folder, where a result file must go");
            }
        }
    }

    private void FinishCommit()
    {
        var committed = new DirectoryInfo(PathOf(Committed));
        if (!committed.Exists)
        {
            return;
        }

        foreach (FileInfo file in committed.GetFiles())
        {
            file.MoveTo(PathOf(file.Name), overwrite: true);
        }

        committed.Delete();
    }

    private void DeleteAbandonedStaging()
    {
        foreach (string abandoned in Directory.GetDirectories(Path, $"{StagingPrefix}*"))
        {
            Directory.Delete(abandoned, recursive: true);
        }
    }
}

/// <summary>A result's name in its folder, and what writes it.</summary>
internal sealed record OutputFile(string Name, Action<Stream> Write);
