using Gfl.Cli.Messages;

namespace Gfl.Cli.Input;

/// <summary>Reads places as a plan says, and puts them in the order of the table's rows.</summary>
internal sealed class PlaceLoader
{
    private readonly PlaceSource source;
    private readonly InputPlan plan;
    private readonly InputRequest request;
    private readonly Reading reading;

    /// <summary>Null for shapes.</summary>
    private readonly Points? points;
    private readonly Places inFileOrder;
    private readonly Annotations annotations;

    public PlaceLoader(PlaceSource source, InputPlan plan, InputRequest request, Reading reading)
    {
        this.source = source;
        this.plan = plan;
        this.request = request;
        this.reading = reading;
        Roster roster = plan.Places!;
        TableRequest columns = RequestFor(roster);
        if (plan.ReadsColumns(source))
        {
            points = new AxisGuess(source.Table, roster, columns, reading).Decide(request.Places.Columns);
            inFileOrder = points.Places;
            annotations = points.Annotations;
            return;
        }

        inFileOrder = Places.Of(roster.Path, source.Shapes!);
        bool hasSideColumns = columns.FindSideColumns(roster.Header).Length > 0;
        annotations = hasSideColumns ? source.Table.Read(roster, columns with { Only = [] }).Annotations : [];
    }

    /// <summary>The columns that gave the coordinates.</summary>
    public int[] Columns => points?.Columns ?? [];

    public string[] AxisNames => points?.Names ?? [];

    /// <summary>Places that the table lacks, such as spots off the tissue, are dropped.</summary>
    public JoinedPlaces JoinTo(int rows)
    {
        int[] placeOfRow = new PlaceJoin(inFileOrder, plan.Table, rows, reading).Run(plan.ToPlaces, request.ByPosition);
        Key? ownIds = plan.ToPlaces?.Other is { IsUsable: true } key && key.Count == inFileOrder.Count ? key : null;
        IReadOnlyList<string>? ids = plan.Id?.Cells
            ?? (ownIds is null ? null : Array.ConvertAll(placeOfRow, place => ownIds.Cells[place]));
        IReadOnlyList<string> names = ids ?? RowNumbers.AsIds(first: 0, rows);

        Places places = inFileOrder.Select(placeOfRow);
        CheckGaps(places, names);
        Annotations sideColumns = annotations.OfRows(placeOfRow);
        WarnOfSpotsOffTissue(sideColumns);
        return new JoinedPlaces(places with { InDegrees = AreDegrees(places, names) }, ids, sideColumns);
    }

    private TableRequest RequestFor(Roster roster)
    {
        bool DescribesPlaces(string name) => name == VisiumPositions.InTissue || ColumnNames.LooksLikeSlide(name);

        Key? id = plan.PlacesAreInTable ? plan.Id : plan.ToPlaces?.Other;
        IEnumerable<Key> ids = IdGuess.Spare(roster).Concat(id is null ? [] : [id]);
        return new TableRequest
        {
            Reserved = [.. ids.Select(key => key.Column)],
            SideColumns = [.. request.Table.SideColumns.Union(roster.Header.Where(DescribesPlaces))],
            AmountColumn = request.Table.AmountColumn,
            KeepsEmptyRows = id is null && roster.HasBareRows,
            MayLackNumbers = true,
        };
    }

    /// <summary>
    /// A feature may lack geometry by its format's rules. A row without its coordinates is a mistake.
    /// </summary>
    private void CheckGaps(Places places, IReadOnlyList<string> names)
    {
        string[] lost = [.. names.Where((_, node) => !places.IsKnown(node))];
        if (lost.Length > 0 && (places.Shapes is null || lost.Length == places.Count))
        {
            throw InputFile.Error(places.Path, $"there are no coordinates for {Phrase.List(lost)}");
        }

        if (lost.Length > 0)
        {
            reading.Notices.Add(
                Notice.Note(
                    "no-geometry",
                    $"{places.Path} has no geometry for {Phrase.List(lost)}, which the map leaves out."
                )
            );
        }
    }

    private void WarnOfSpotsOffTissue(Annotations sideColumns)
    {
        bool isAskedFor = request.Table.SideColumns.Contains(
            VisiumPositions.InTissue,
            StringComparer.OrdinalIgnoreCase
        );
        if (
            !isAskedFor
            && sideColumns.Remove(VisiumPositions.InTissue, out IReadOnlyList<string>? cells)
            && cells.Contains("0")
        )
        {
            int spots = cells.Count(cell => cell == "0");
            reading.Notices.Add(
                Notice.Warning(
                    "off-tissue",
                    $"{spots} spots are off the tissue. To leave them out, add --where {VisiumPositions.InTissue}=1."
                )
            );
        }
    }

    private bool AreDegrees(Places places, IReadOnlyList<string> names)
    {
        var units = new UnitGuess(places, names, reading);
        if (request.Places.InDegrees is bool asked)
        {
            return units.AsAsked(asked);
        }

        return points is null ? units.OfShapes(source.Shapes!.System) : units.OfColumns(points.AreDegrees);
    }
}
