using System.Diagnostics;

namespace Gfl.Cli.Output;

/// <summary>checkpoint.gfl in the output folder, replaced by a rename so that it is always whole.</summary>
internal sealed class CheckpointFile(string path, OutputFolder? writableFolder, double intervalSeconds, bool resume)
    : ICheckpointStore
{
    private const string Name = "checkpoint.gfl";

    private readonly Stopwatch sinceSave = Stopwatch.StartNew();

    public bool Exists => File.Exists(Path.Combine(path, Name));

    public bool IsDue => sinceSave.Elapsed.TotalSeconds >= intervalSeconds;

    public Stream? OpenLatest() => resume && Exists ? File.OpenRead(Path.Combine(path, Name)) : null;

    public void Save(Action<Stream> write)
    {
        writableFolder?.Replace(Name, write);
        sinceSave.Restart();
    }

    public void Delete() => File.Delete(Path.Combine(path, Name));
}
