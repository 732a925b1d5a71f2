using System.CommandLine;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Parallel;

/// <summary>One fit of a batch.</summary>
/// <param name="Name">Its folder under --out.</param>
/// <param name="Arguments">The flags of fit, short of --out.</param>
/// <param name="Files">Its inputs.</param>
/// <param name="Problem">Why it cannot be run, if its line is at fault.</param>
internal sealed record BatchRow(string Name, string[] Arguments, string[] Files, string? Problem)
{
    /// <summary>Changes when the flags or the input files do, so that a finished row is not skipped wrongly.</summary>
    public string Signature =>
        string.Join('\n', Arguments.Concat(Members.Select(file => $"{file.Length} {file.LastWriteTimeUtc.Ticks}")));

    public long Bytes => Members.Sum(file => file.Length);

    private IEnumerable<FileInfo> Members =>
        Files
            .SelectMany(path => Directory.Exists(path) ? Directory.GetFiles(path).Order().ToArray() : [path])
            .Where(File.Exists)
            .Select(path => new FileInfo(path));
}

/// <summary>A table with a name column and a column for any flag of fit. Paths start from the table's folder.</summary>
internal static class Manifest
{
    private static readonly string[] FileFlags = ["--attributes", "--graph", "--coordinates"];
    private static readonly string[] NameFlags =
    [
        "--id-column",
        "--group-column",
        "--columns",
        "--exclude",
        "--layer",
        "--graph-key",
    ];

    public static List<BatchRow> Read(string path, Command fit, List<string> warnings) =>
        Rows.ReadText(
            path,
            warnings,
            rows =>
            {
                string[] flags =
                    rows.Preview.Count > 0
                        ? Array.ConvertAll(TableLayout.HeaderOf(rows), name =>
                            $"--{name.TrimStart('-').Replace('_', '-').ToLowerInvariant()}"
                        )
                        : [];
                Option? OptionOf(string flag) =>
                    flag is "--out" or "--mpi" ? null : fit.Options.FirstOrDefault(option => option.Name == flag);
                if (
                    !flags.Contains("--name")
                    || Array.Find(flags, flag => flag is not ("--name" or "--") && OptionOf(flag) is null) is not null
                )
                {
                    throw InputFile.Error(
                        path,
                        0,
                        $"the columns must be name and flags of fit other than out and mpi, but there are {Phrase.List([.. flags.Where(flag => OptionOf(flag) is null).Select(flag => flag[2..])])}"
                    );
                }

                List<BatchRow> batch = [];
                HashSet<string> names = new(["batch.csv"], StringComparer.OrdinalIgnoreCase);
                while (rows.Read())
                {
                    string Cell(int column) => column < rows.Count ? rows[column].ToString() : "";
                    string name = Cell(Array.IndexOf(flags, "--name"));
                    string? problem =
                        Enumerable
                            .Range(0, rows.Count)
                            .Any(column => Cell(column).Length > 0 && (column >= flags.Length || flags[column] == "--"))
                        || rows.Count < flags.Length
                            ? $"expected {flags.Length} cells, but found {rows.Count}. A cell with the separator in it needs quotes"
                        : name is [] or ['.', ..]
                        || name.Length > 200
                        || name.Any(character => char.IsControl(character) || character is '/' or '\\' or ':')
                            ? "the name must do as the name of a folder"
                        : !names.Add(name) ? "the name is already taken"
                        : null;
                    List<string> arguments = [],
                        files = [];
                    foreach (
                        (string flag, string cell) in flags
                            .Select((flag, column) => (flag, Cell(column)))
                            .Where(pair => OptionOf(pair.flag) is not null && pair.Item2.Length > 0)
                    )
                    {
                        string value =
                            FileFlags.Contains(flag) && !cell.Contains('\0')
                                ? Path.GetFullPath(cell, Path.GetDirectoryName(Path.GetFullPath(path))!)
                                : WithoutPointZero(flag, cell);
                        files.AddRange(FileFlags.Contains(flag) ? [value] : []);
                        arguments.AddRange(
                            OptionOf(flag) is not Option<bool>
                                ? [flag, value]
                                : value.ToLowerInvariant() switch
                                {
                                    "true" or "yes" or "1" => [flag],
                                    "false" or "no" or "0" => [],
                                    _ => [flag, cell],
                                }
                        );
                    }

                    batch.Add(
                        new(
                            name,
                            [.. arguments],
                            [.. files],
                            problem is null ? null : $"{path}, line {rows.Line}: {problem}"
                        )
                    );
                }

                return batch;
            },
            CancellationToken.None
        );

    /// <summary>pandas writes 3 as 3.0 in a column that has empty cells.</summary>
    private static string WithoutPointZero(string flag, string cell) =>
        !NameFlags.Contains(flag) && cell is [_, .., '.', '0'] && cell[..^2].All(char.IsAsciiDigit) ? cell[..^2] : cell;
}
