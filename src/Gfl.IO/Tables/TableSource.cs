namespace Gfl.IO.Tables;

/// <summary>Attributes or coordinates that have been looked at, and are read once every guess is made.</summary>
/// <param name="Path">The file.</param>
/// <param name="Read">Gives the chosen columns.</param>
internal sealed record TableSource(string Path, Func<IdCandidates, TableRequest, NodeTable> Read)
{
    /// <summary>Set if the format leaves the header open.</summary>
    public ColumnScan? ColumnScan { get; init; }

    /// <summary>Set if it does not.</summary>
    public IdCandidates? IdCandidates { get; init; }

    /// <summary>Equal for sources that are the same rows of the same file, which need no join.</summary>
    public string? Origin { get; init; }

    /// <summary>For a table that has been read whole.</summary>
    public static TableSource Of(NodeTable whole, params KeyColumn[] keys)
    {
        AttributeTable values = whole.Values;
        var candidates = new IdCandidates(whole.Path, keys, values.Rows) { Header = [.. values.Names] };
        return new TableSource(whole.Path, (_, request) => whole.Choose(request)) { IdCandidates = candidates };
    }
}
