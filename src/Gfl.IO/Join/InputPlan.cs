using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Inference;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;

namespace Gfl.IO.Join;

/// <summary>
/// The one place where the files are held against each other, before any value is read: which have a header, which
/// columns hold ids, and how they are joined.
/// </summary>
internal sealed class InputPlan
{
    private readonly InputRequest request;
    private readonly Reading reading;

    public InputPlan(
        TableSource table,
        EdgeSet? graph,
        CoordinateSource? coordinates,
        InputRequest request,
        Reading reading
    )
    {
        this.request = request;
        this.reading = reading;
        IdCandidates? ofGraph = graph is null || AreSameRows(graph.Origin, table) ? null : graph.Nodes;
        bool joinsCoordinates = coordinates is not null && !AreSameRows(coordinates.Table.Origin, table);
        CoordinatesAreInTable = ReferenceEquals(coordinates?.Table, table);

        (Table, Coordinates) = DecideHeaders(table, ofGraph, CoordinatesAreInTable ? null : coordinates?.Table);
        Coordinates = CoordinatesAreInTable ? Table : Coordinates;
        RequireIdColumn(table, [Table, ofGraph, Coordinates]);

        int[] axes = Coordinates is null || !ReadsColumns(coordinates!) ? [] : AxisColumns(Coordinates);
        IdCandidates tableKeys = KeysOfTable(CoordinatesAreInTable ? axes : []);
        if (ofGraph is not null)
        {
            IdCandidates hinted = request.Options.IdColumn is null ? Narrow(tableKeys, graph!.IdColumn) : tableKeys;
            ToGraph = new JoinGuess(hinted, KeysOfOther(ofGraph), otherIsGraph: true).Decide(
                request.Options.ByPosition,
                reading
            );
        }

        if (joinsCoordinates)
        {
            IdCandidates coordinateKeys = KeysOfOther(
                ReadsColumns(coordinates!) ? WithoutAxes(Coordinates!, axes) : Coordinates!
            );
            ToCoordinates = new JoinGuess(tableKeys, coordinateKeys, otherIsGraph: false).Decide(
                request.Options.ByPosition,
                reading
            );
        }

        Id = IdGuess.Decide(tableKeys, ToGraph, ToCoordinates, wantsNone: WantsNoIds, reading);
    }

    public IdCandidates Table { get; }

    public IdCandidates? Coordinates { get; }

    /// <summary>Whether the coordinates are columns or shapes of the attribute table itself.</summary>
    public bool CoordinatesAreInTable { get; }

    /// <summary>Null if there is no graph, or it is the table's own.</summary>
    public JoinKeys? ToGraph { get; }

    /// <summary>Likewise for the coordinates.</summary>
    public JoinKeys? ToCoordinates { get; }

    /// <summary>What the table calls its rows, if anything.</summary>
    public KeyColumn? Id { get; }

    /// <summary>The columns of the table that name or join its rows.</summary>
    public int[] IdColumns =>
        [
            .. new[] { Id, ToCoordinates is { IsMatched: true } ? ToCoordinates.Table : null }
                .OfType<KeyColumn>()
                .Select(key => key.Column),
        ];

    /// <summary>Further columns of ids, which would pass for numbers.</summary>
    public KeyColumn[] SpareIds =>
        WantsNoIds
            ? []
            : [.. IdGuess.Spare(Table).Where(key => !IdColumns.Contains(key.Column) && !IsChosenAttribute(key))];

    private bool WantsNoIds => request.Options.IdColumn == ColumnNames.None && Table.Find(ColumnNames.None) is null;

    /// <summary>Whether the coordinates are columns, and not shapes.</summary>
    public bool ReadsColumns(CoordinateSource coordinates) =>
        coordinates.Shapes is null || request.Options.CoordinateColumns.Length > 0;

    private static bool AreSameRows(string? origin, TableSource table) => origin is not null && origin == table.Origin;

    /// <summary>The roster with only the key of that name, if it has one.</summary>
    private static IdCandidates Narrow(IdCandidates file, string? name) =>
        file.Find(name) is KeyColumn key ? file with { Keys = [key.As(KeyKind.Asked)] } : file;

    /// <summary>
    /// Where no axes are named, two columns of numbers are both coordinates, whatever ids they match.
    /// </summary>
    private static IdCandidates WithoutAxes(IdCandidates coordinates, int[] axes)
    {
        bool isPair = axes.Length == 0 && coordinates.Header.Length <= 2;
        bool IsAxis(KeyColumn key) =>
            axes.Contains(key.Column) || (isPair && key.Kind <= KeyKind.Leading && !key.IsText);
        return coordinates with { Keys = Array.FindAll(coordinates.Keys, key => !IsAxis(key)) };
    }

    private int[] AxisColumns(IdCandidates coordinates) =>
        [.. AxisGuess.Candidates(coordinates, [.. request.Options.CoordinateColumns]).SelectMany(axes => axes.Columns)];

    /// <summary>The file that is clearer by itself goes first, and then helps with the other.</summary>
    private (IdCandidates Table, IdCandidates? Coordinates) DecideHeaders(
        TableSource table,
        IdCandidates? graph,
        TableSource? coordinates
    )
    {
        TableRequest columns = request.Table;
        string[] named =
        [
            .. columns.Columns,
            .. columns.Exclude,
            .. columns.SideColumns,
            .. request.Options.CoordinateColumns,
        ];
        string[] asked = request.Options.IdColumn is null ? named : [request.Options.IdColumn, .. named];
        var ofTable = new OpenHeader(table, asked, request.Options.Header, holdsCoordinates: false);
        OpenHeader? ofCoordinates = coordinates is null
            ? null
            : new OpenHeader(coordinates, asked, request.Options.CoordinateHeader, holdsCoordinates: true);
        ofCoordinates?.RecogniseVisium(reading);

        OpenHeader[] files = [.. new[] { ofTable, ofCoordinates }.OfType<OpenHeader>()];
        foreach (OpenHeader file in files.OrderByDescending(file => file.Clarity))
        {
            IEnumerable<IdCandidates> siblings = files
                .Where(other => other != file)
                .Select(other => other.IdCandidates);
            bool meetsGraph = graph is not null && file == ofTable;
            file.Decide(meetsGraph ? [graph!, .. siblings] : [.. siblings], reading);
        }

        return (ofTable.IdCandidates, ofCoordinates?.IdCandidates);
    }

    /// <summary>A bare matrix has no columns that could be ids, so there the option is merely unused.</summary>
    private void RequireIdColumn(TableSource table, IdCandidates?[] files)
    {
        bool hasColumns = table.ColumnScan is not null || Table.HasHeader;
        if (
            request.Options.IdColumn is string name
            && !WantsNoIds
            && hasColumns
            && files.All(file => file?.Find(name) is null)
        )
        {
            string cause =
                $"{IdGuess.Option} names {Wording.Quote(name)}, but the columns are {Wording.List(Table.Header)}";
            throw InputFile.Error(Table.Path, cause);
        }
    }

    private bool IsChosenAttribute(KeyColumn key) =>
        request.Table.Columns.Contains(key.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>A column that has another job is no key, unless it is named as one.</summary>
    private IdCandidates KeysOfTable(int[] axes)
    {
        bool HasOtherJob(KeyColumn key) =>
            axes.Contains(key.Column)
            || IsChosenAttribute(key)
            || request.Table.SideColumns.Contains(key.Name, StringComparer.OrdinalIgnoreCase);

        KeyColumn[] keys = WantsNoIds ? [] : Narrow(Table, request.Options.IdColumn).Keys;
        return Table with { Keys = Array.FindAll(keys, key => key.Kind >= KeyKind.RowNames || !HasOtherJob(key)) };
    }

    /// <summary>
    /// If the table has the column of LoadOptions.IdColumn, the other file's is only preferred, since there it may be a
    /// numbering of its own beside the real ids.
    /// </summary>
    private IdCandidates KeysOfOther(IdCandidates other)
    {
        if (Table.Find(request.Options.IdColumn) is null)
        {
            return Narrow(other, request.Options.IdColumn);
        }

        KeyColumn? named = other.Find(request.Options.IdColumn)
            is { Kind: not (KeyKind.Numbering or KeyKind.Declared) } key
            ? key
            : null;
        return other with { Keys = Array.ConvertAll(other.Keys, own => own == named ? own.As(KeyKind.Asked) : own) };
    }
}
