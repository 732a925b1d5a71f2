namespace Gfl.Cli.Input;

/// <summary>Rows and columns, which can be attributes, edges or coordinates.</summary>
internal abstract class TabularFile(string path, ReadContext context) : DataFile(path, context)
{
    /// <summary>By part, so that one with two roles is surveyed once and known to be the same.</summary>
    private readonly Dictionary<string, TableSource> sources = [];

    public override TableSource OpenTable(EdgeSet? graph) =>
        Request.Transpose ? OpenTransposed(graph) : Open(PartOf(Role.Attributes), graph?.IdColumn);

    public override EdgeSet? ReadEdges() => WithRows(PartOf(Role.Graph), rows => EdgeTable.Read(rows, Request.Edges));

    public override PlaceSource? OpenPlaces()
    {
        string part = PartOf(Role.Places);
        return new PlaceSource(Open(part, idHint: null), HasShapes ? ReadShapes(part) : null);
    }

    /// <summary>Opens the file, runs a reader on the rows of a part, and closes it.</summary>
    protected abstract T WithRows<T>(string part, Func<Rows, T> read);

    /// <summary>The sheet or layer for a role. Empty in a format that has only one.</summary>
    protected virtual string PartOf(Role role) => "";

    protected virtual ShapeLayer? ReadShapes(string part) => null;

    /// <summary>What the format says about the column of this name, if anything.</summary>
    protected virtual KeyKind? KindOf(string column) => null;

    protected TableSource Open(string part, string? idHint)
    {
        if (!sources.TryGetValue(part, out TableSource? source))
        {
            string[] askedNames = [.. new[] { Request.IdColumn, idHint }.OfType<string>()];
            source = WithRows(part, rows => SourceOf(new Survey(rows, askedNames, KindOf), rows.NamesColumns, part));
            sources.Add(part, source);
        }

        return source;
    }

    private TableSource SourceOf(Survey survey, bool namesColumns, string part)
    {
        if (namesColumns && survey.RowsBelow == 0)
        {
            throw Error("there are no rows");
        }

        return new TableSource(Path, (roster, request) =>
            WithRows(part, rows => TableReader.Read(rows, roster, request))
        )
        {
            Survey = namesColumns ? null : survey,
            Roster = namesColumns ? survey.WithHeader : null,
            Origin = $"{Path}#{part}",
        };
    }

    private TableSource OpenTransposed(EdgeSet? graph)
    {
        Reading.Decide(new Decision(Path, "nodes", "in columns", Decision.AsAsked, "--transpose"));
        return WithRows(PartOf(Role.Attributes), rows =>
            TransposedReader.Read(rows, rows.NamesColumns || (Request.HasHeader ?? true), graph?.Nodes.Keys ?? [])
        );
    }
}
