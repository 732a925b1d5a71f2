namespace Gfl.Cli.Output;

/// <summary>The files of a fit when they are written, but not yet on the disk or in their places.</summary>
/// <param name="Folder">Holds them.</param>
/// <param name="Checkpoint">Goes once they are safe.</param>
internal sealed record StagedFit(OutputFolder Folder, CheckpointFile Checkpoint)
{
    /// <summary>Whether it succeeds or not, it leaves nothing staged.</summary>
    /// <inheritdoc cref="OutputFolder.Commit"/>
    public void Commit(bool isParentFlushed = false)
    {
        using OutputFolder folder = Folder;
        folder.Commit(isParentFlushed);
        Checkpoint.Delete();
    }
}
