using Gfl.Cli.Input.Files;

namespace Gfl.Cli.Input.Tables;

/// <summary>The numeric columns of a file, with a row for each node.</summary>
/// <param name="Path">The file.</param>
/// <param name="Ids">Null when the file has none.</param>
/// <param name="Values">The attributes.</param>
internal sealed record TableWithIds(string Path, NodeIds? Ids, AttributeTable Values)
{
    /// <summary>The name of the column that gave the ids.</summary>
    public string? IdColumn { get; init; }

    /// <summary>The columns that hold text.</summary>
    public IReadOnlyList<string> TextColumns { get; init; } = [];

    /// <summary>The side columns, and the text columns with few values.</summary>
    public Annotations Annotations { get; init; } = [];

    /// <summary>Each row's value of the group column.</summary>
    public IReadOnlyList<string>? Groups { get; init; }

    /// <summary>A matrix that is all numbers, less the columns that the request leaves out.</summary>
    public static TableWithIds OfMatrix(string path, NodeIds? ids, AttributeTable values, TableRequest request)
    {
        if (ids is not null && ids.Count != values.Rows)
        {
            throw InputFile.Error(path, $"there are {ids.Count} ids for {values.Rows} rows");
        }

        int[] chosen = request.Choose(path, [.. values.Names]);
        return new TableWithIds(path, ids, TableShapes.Select(values, chosen));
    }
}
