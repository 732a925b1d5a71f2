namespace Gfl.IO.Tables;

/// <summary>What a file says about its nodes.</summary>
/// <param name="Path">The file.</param>
/// <param name="Keys">Whatever could be their ids, in the file's order.</param>
/// <param name="Count">Null if the file need not list them all, as an edge list omits islands.</param>
internal sealed record IdCandidates(string Path, KeyColumn[] Keys, int? Count)
{
    /// <summary>The names of its columns.</summary>
    public string[] Header { get; init; } = [];

    /// <summary>Whether the first row is the header, to be skipped.</summary>
    public bool HasHeader { get; init; }

    /// <summary>The columns whose every value the format stores as text.</summary>
    public int[] DeclaredText { get; init; } = [];

    /// <summary>The rows of nothing but separators, which are not in <see cref="Count"/>.</summary>
    public int EmptyRows { get; init; }

    /// <summary>Whether no column names the rows, so that one of empty cells could be a node.</summary>
    public bool HasBareRows => !Keys.Any(key => key.Kind >= KeyKind.RowNames || key.IsText);

    /// <summary>The key of that name, exactly or else in any case.</summary>
    public KeyColumn? Find(string? name) =>
        Array.Find(Keys, key => key.Name == name)
        ?? Array.Find(Keys, key => key.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
