using System.CommandLine;
using Gfl.IO.Text;

namespace Gfl.Cli.Batches;

/// <summary>A column of a manifest, which turns its cells into arguments of fit.</summary>
/// <param name="Name">The header in a flag's spelling, less the leading dashes.</param>
/// <param name="Option">The flag of fit that it stands for, if any.</param>
internal sealed record ManifestColumn(string Name, Option? Option)
{
    private static readonly string[] ForTheBatchAlone = ["out", "mpi"];
    private static readonly string[] OfPaths = ["attributes", "graph", "coordinates", "subset"];
    private static readonly string[] OfNames =
    [
        "id-column",
        "group-column",
        "batch-column",
        "categorical",
        "where",
        "columns",
        "exclude",
        "long",
        "layer",
        "graph-key",
        "edge-columns",
        "coordinate-key",
        "coordinate-columns",
    ];

    public bool NamesTheRow => Name == "name";

    public bool IsUntitled => Name.Length == 0;

    public bool IsFlag => Option is not null;

    public bool HoldsPaths => OfPaths.Contains(Name);

    private string Flag => $"--{Name}";

    public static ManifestColumn Of(string header, Command fit)
    {
        string name = header.TrimStart('-').Replace('_', '-').ToLowerInvariant();
        if (ForTheBatchAlone.Contains(name))
        {
            return new ManifestColumn(name, Option: null);
        }

        return new ManifestColumn(name, fit.Options.FirstOrDefault(option => option.Name == $"--{name}"));
    }

    public string Value(string cell, string manifestFolder)
    {
        // GetFullPath would throw at a NUL, where the fit gives a proper message.
        if (HoldsPaths && !cell.Contains('\0'))
        {
            return Path.GetFullPath(cell, manifestFolder);
        }

        return OfNames.Contains(Name) ? cell : Cell.WithoutPointZero(cell);
    }

    public string[] Arguments(string cell, string manifestFolder)
    {
        string value = Value(cell, manifestFolder);
        if (Option is not Option<bool>)
        {
            return [Flag, value];
        }

        // A cell that is neither yes nor no is left for the parser to refuse.
        return value.ToLowerInvariant() switch
        {
            "true" or "yes" or "1" => [Flag],
            "false" or "no" or "0" => [],
            _ => [Flag, cell],
        };
    }
}
