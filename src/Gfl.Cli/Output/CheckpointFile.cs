using System.Diagnostics;

namespace Gfl.Cli.Output;

/// <summary>checkpoint.gfl in the output folder, replaced by a rename so that it is always whole.</summary>
/// <param name="folderPath">Where every rank reads it.</param>
/// <param name="writableFolder">Null on the ranks that do not write.</param>
/// <param name="intervalSeconds">The least time between saves.</param>
/// <param name="resume">Whether a fit may start from it.</param>
internal sealed class CheckpointFile(
    string folderPath,
    OutputFolder? writableFolder,
    double intervalSeconds,
    bool resume
) : ICheckpointStore
{
    public const string Name = "checkpoint.gfl";

    private readonly string path = Path.Combine(folderPath, Name);
    private readonly Stopwatch sinceSave = Stopwatch.StartNew();

    public bool Exists => File.Exists(path);

    public bool IsDue => sinceSave.Elapsed.TotalSeconds >= intervalSeconds;

    public Stream? OpenLatest() => resume && Exists ? File.OpenRead(path) : null;

    public void Save(Action<Stream> write)
    {
        writableFolder?.Replace(Name, write);
        sinceSave.Restart();
    }

    public void Delete() => File.Delete(path);
}
