using Gfl.Cli.Output;
using Gfl.IO.Files;

namespace Gfl.Cli.Batches;

/// <summary>One fit of a batch.</summary>
/// <param name="Name">Its folder under --out.</param>
/// <param name="Arguments">The flags of fit, short of --out.</param>
/// <param name="Inputs">The files and folders that it reads.</param>
/// <param name="Problem">Why it cannot be run, if its line is at fault.</param>
internal sealed record BatchRow(string Name, string[] Arguments, string[] Inputs, string? Problem)
{
    public bool CanRun => Problem is null;

    public bool UsesPaperPreset =>
        string.Equals(ValueOf("--preset"), nameof(Preset.Paper), StringComparison.OrdinalIgnoreCase);

    /// <summary>The arguments of gfl that fit it.</summary>
    public string[] CommandLine(string output) => ["fit", .. Arguments, "--out", output];

    public BatchRow WithSwitch(string flag) =>
        Arguments.Contains(flag) ? this : this with { Arguments = [.. Arguments, flag] };

    /// <summary>Changes when the flags or the input files do, so that a finished row is not skipped wrongly.</summary>
    public string Signature()
    {
        IEnumerable<string> stamps = InputFiles().Select(file => $"{file.Length} {file.LastWriteTimeUtc.Ticks}");
        return string.Join('\n', Arguments.Concat(stamps));
    }

    public long InputBytes() => InputFiles().Sum(file => file.Length);

    private string? ValueOf(string flag) => Arguments.SkipWhile(word => word != flag).ElementAtOrDefault(1);

    /// <summary>The batch may write within a folder that it reads, and its results are no input.</summary>
    private static IEnumerable<FileInfo> FilesAt(string path) =>
        Directory.Exists(path)
            ? InputPaths.FilesAt(path).Where(file => !IsResult(file.Name))
            : InputPaths.FilesAt(path);

    private static bool IsResult(string name) =>
        ResultFiles.OfFit.Contains(name) || name is BatchTable.FileName or CheckpointFile.Name;

    private IEnumerable<FileInfo> InputFiles() => Inputs.SelectMany(FilesAt);
}
