using Gfl.Cli.Messages;

namespace Gfl.Cli.Input;

/// <summary>
/// The one place where the files are held against each other, before any value is read: which have a header, which
/// columns hold ids, and how they are joined.
/// </summary>
internal sealed class InputPlan
{
    private readonly InputRequest request;
    private readonly Reading reading;

    public InputPlan(TableSource table, EdgeSet? graph, PlaceSource? places, InputRequest request, Reading reading)
    {
        this.request = request;
        this.reading = reading;
        Roster? ofGraph = graph is null || AreSameRows(graph.Origin, table) ? null : graph.Nodes;
        bool joinsPlaces = places is not null && !AreSameRows(places.Table.Origin, table);
        PlacesAreInTable = ReferenceEquals(places?.Table, table);

        (Table, Places) = DecideHeaders(table, ofGraph, PlacesAreInTable ? null : places?.Table);
        Places = PlacesAreInTable ? Table : Places;
        RequireIdColumn(table, [Table, ofGraph, Places]);

        int[] axes = Places is null || !ReadsColumns(places!) ? [] : AxisColumns(Places);
        Roster tableKeys = KeysOfTable(PlacesAreInTable ? axes : []);
        if (ofGraph is not null)
        {
            Roster hinted = request.IdColumn is null ? Narrow(tableKeys, graph!.IdColumn) : tableKeys;
            ToGraph = new JoinGuess(hinted, KeysOfOther(ofGraph), otherIsGraph: true).Decide(
                request.ByPosition,
                reading
            );
        }

        if (joinsPlaces)
        {
            Roster placeKeys = KeysOfOther(ReadsColumns(places!) ? WithoutAxes(Places!, axes) : Places!);
            ToPlaces = new JoinGuess(tableKeys, placeKeys, otherIsGraph: false).Decide(request.ByPosition, reading);
        }

        Id = IdGuess.Decide(tableKeys, ToGraph, ToPlaces, wantsNone: WantsNoIds, reading);
    }

    public Roster Table { get; }

    public Roster? Places { get; }

    /// <summary>Whether the places are columns or shapes of the attribute table itself.</summary>
    public bool PlacesAreInTable { get; }

    /// <summary>Null if there is no graph, or it is the table's own.</summary>
    public Link? ToGraph { get; }

    /// <summary>Likewise for the places.</summary>
    public Link? ToPlaces { get; }

    /// <summary>What the table calls its rows, if anything.</summary>
    public Key? Id { get; }

    /// <summary>The columns of the table that name or join its rows.</summary>
    public int[] IdColumns =>
        [
            .. new[] { Id, ToPlaces is { IsMatched: true } ? ToPlaces.Table : null }
                .OfType<Key>()
                .Select(key => key.Column),
        ];

    /// <summary>Further columns of ids, which would pass for numbers.</summary>
    public Key[] SpareIds =>
        WantsNoIds
            ? []
            : [.. IdGuess.Spare(Table).Where(key => !IdColumns.Contains(key.Column) && !IsChosenAttribute(key))];

    private bool WantsNoIds => request.IdColumn == ColumnNames.None && Table.Find(ColumnNames.None) is null;

    /// <summary>Whether the places are columns, and not shapes.</summary>
    public bool ReadsColumns(PlaceSource places) => places.Shapes is null || request.Places.Columns.Length > 0;

    private static bool AreSameRows(string? origin, TableSource table) => origin is not null && origin == table.Origin;

    /// <summary>The roster with only the key of that name, if it has one.</summary>
    private static Roster Narrow(Roster file, string? name) =>
        file.Find(name) is Key key ? file with { Keys = [key.As(KeyKind.Asked)] } : file;

    /// <summary>
    /// Where no axes are named, two columns of numbers are both coordinates, whatever ids they match.
    /// </summary>
    private static Roster WithoutAxes(Roster places, int[] axes)
    {
        bool isPair = axes.Length == 0 && places.Header.Length <= 2;
        bool IsAxis(Key key) => axes.Contains(key.Column) || (isPair && key.Kind <= KeyKind.Leading && !key.IsText);
        return places with { Keys = Array.FindAll(places.Keys, key => !IsAxis(key)) };
    }

    private int[] AxisColumns(Roster places) =>
        [.. AxisGuess.Candidates(places, request.Places.Columns).SelectMany(axes => axes.Columns)];

    /// <summary>The file that is clearer by itself goes first, and then helps with the other.</summary>
    private (Roster Table, Roster? Places) DecideHeaders(TableSource table, Roster? graph, TableSource? places)
    {
        TableRequest columns = request.Table;
        string[] named = [.. columns.Columns, .. columns.Exclude, .. columns.SideColumns, .. request.Places.Columns];
        string[] asked = request.IdColumn is null ? named : [request.IdColumn, .. named];
        var ofTable = new OpenHeader(table, asked, request.HasHeader, holdsPlaces: false);
        OpenHeader? ofPlaces = places is null
            ? null
            : new OpenHeader(places, asked, request.Places.HasHeader, holdsPlaces: true);
        ofPlaces?.RecogniseVisium(reading);

        OpenHeader[] files = [.. new[] { ofTable, ofPlaces }.OfType<OpenHeader>()];
        foreach (OpenHeader file in files.OrderByDescending(file => file.Clarity))
        {
            IEnumerable<Roster> siblings = files.Where(other => other != file).Select(other => other.Roster);
            bool meetsGraph = graph is not null && file == ofTable;
            file.Decide(meetsGraph ? [graph!, .. siblings] : [.. siblings], reading);
        }

        return (ofTable.Roster, ofPlaces?.Roster);
    }

    /// <summary>A bare matrix has no columns that could be ids, so there the flag is merely unused.</summary>
    private void RequireIdColumn(TableSource table, Roster?[] files)
    {
        bool hasColumns = table.Survey is not null || Table.HasHeader;
        if (request.IdColumn is string name && !WantsNoIds && hasColumns && files.All(file => file?.Find(name) is null))
        {
            string cause =
                $"{IdGuess.Flag} names {Phrase.Quote(name)}, but the columns are {Phrase.List(Table.Header)}";
            throw InputFile.Error(Table.Path, cause);
        }
    }

    private bool IsChosenAttribute(Key key) =>
        request.Table.Columns.Contains(key.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>A column that has another job is no key, unless it is named as one.</summary>
    private Roster KeysOfTable(int[] axes)
    {
        bool HasOtherJob(Key key) =>
            axes.Contains(key.Column)
            || IsChosenAttribute(key)
            || request.Table.SideColumns.Contains(key.Name, StringComparer.OrdinalIgnoreCase);

        Key[] keys = WantsNoIds ? [] : Narrow(Table, request.IdColumn).Keys;
        return Table with { Keys = Array.FindAll(keys, key => key.Kind >= KeyKind.RowNames || !HasOtherJob(key)) };
    }

    /// <summary>
    /// If the table has the column of --id-column, the other file's is only preferred, since there it may be a
    /// numbering of its own beside the real ids.
    /// </summary>
    private Roster KeysOfOther(Roster other)
    {
        if (Table.Find(request.IdColumn) is null)
        {
            return Narrow(other, request.IdColumn);
        }

        Key? named = other.Find(request.IdColumn) is { Kind: not (KeyKind.Numbering or KeyKind.Declared) } key
            ? key
            : null;
        return other with { Keys = Array.ConvertAll(other.Keys, own => own == named ? own.As(KeyKind.Asked) : own) };
    }
}
