using Gfl.IO.Files;
using Gfl.IO.Formats;
using Gfl.IO.Inference;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;

namespace Gfl.IO.Join;

/// <summary>Reads places as a plan says, and puts them in the order of the table's rows.</summary>
internal sealed class CoordinateLoader
{
    private readonly CoordinateSource source;
    private readonly InputPlan plan;
    private readonly InputRequest request;
    private readonly Reading reading;

    /// <summary>Null for shapes.</summary>
    private readonly Points? points;
    private readonly NodeCoordinates inFileOrder;
    private readonly Annotations annotations;

    public CoordinateLoader(CoordinateSource source, InputPlan plan, InputRequest request, Reading reading)
    {
        this.source = source;
        this.plan = plan;
        this.request = request;
        this.reading = reading;
        IdCandidates candidates = plan.Coordinates!;
        TableRequest columns = RequestFor(candidates);
        if (plan.ReadsColumns(source))
        {
            points = new AxisGuess(source.Table, candidates, columns, reading).Decide([
                .. request.Options.CoordinateColumns,
            ]);
            inFileOrder = points.Coordinates;
            annotations = points.Annotations;
            return;
        }

        inFileOrder = NodeCoordinates.Of(candidates.Path, source.Shapes!);
        bool hasSideColumns = columns.FindSideColumns(candidates.Header).Length > 0;
        annotations = hasSideColumns ? source.Table.Read(candidates, columns with { Only = [] }).Annotations : [];
    }

    /// <summary>The columns that gave the coordinates.</summary>
    public int[] Columns => points?.Columns ?? [];

    public string[] AxisNames => points?.Names ?? [];

    /// <summary>Points that the table lacks, such as spots off the tissue, are dropped.</summary>
    public JoinedCoordinates JoinTo(int rows)
    {
        int[] pointOfRow = new CoordinateJoin(inFileOrder, plan.Table, rows, reading).Run(
            plan.ToCoordinates,
            request.Options.ByPosition
        );
        KeyColumn? ownIds =
            plan.ToCoordinates?.Other is { IsUsable: true } key && key.Count == inFileOrder.Count ? key : null;
        IReadOnlyList<string>? ids = plan.Id?.Cells
            ?? (ownIds is null ? null : Array.ConvertAll(pointOfRow, place => ownIds.Cells[place]));
        IReadOnlyList<string> names = ids ?? RowNumbers.AsIds(first: 0, rows);

        NodeCoordinates coordinates = inFileOrder.Select(pointOfRow);
        CheckGaps(coordinates, names);
        Annotations sideColumns = annotations.OfRows(pointOfRow);
        WarnOfSpotsOffTissue(sideColumns);
        coordinates = coordinates with { InDegrees = AreDegrees(coordinates, names), SlideImages = source.SlideImages };
        return new JoinedCoordinates(HeightGuess.Apply(coordinates, reading), ids, sideColumns);
    }

    private TableRequest RequestFor(IdCandidates candidates)
    {
        bool DescribesCoordinates(string name) => name == VisiumPositions.InTissue || ColumnNames.LooksLikeSlide(name);

        KeyColumn? id = plan.CoordinatesAreInTable ? plan.Id : plan.ToCoordinates?.Other;
        IEnumerable<KeyColumn> ids = IdGuess.Spare(candidates).Concat(id is null ? [] : [id]);
        return new TableRequest
        {
            Reserved = [.. ids.Select(key => key.Column)],
            SideColumns = [.. request.Table.SideColumns.Union(candidates.Header.Where(DescribesCoordinates))],
            AmountColumn = request.Table.AmountColumn,
            CategoryColumns = request.Table.CategoryColumns,
            KeepsEmptyRows = id is null && candidates.HasBareRows,
            MayLackNumbers = true,
        };
    }

    /// <summary>
    /// A feature may lack geometry by its format's rules. A row without its coordinates is a mistake.
    /// </summary>
    private void CheckGaps(NodeCoordinates coordinates, IReadOnlyList<string> names)
    {
        string[] lost = [.. names.Where((_, node) => !coordinates.IsKnown(node))];
        if (lost.Length > 0 && (coordinates.Shapes is null || lost.Length == coordinates.Count))
        {
            throw InputFile.Error(coordinates.Path, $"there are no coordinates for {Wording.List(lost)}");
        }

        if (lost.Length > 0)
        {
            reading.Notices.Add(
                Notice.Note(
                    "no-geometry",
                    $"{coordinates.Path} has no geometry for {Wording.List(lost)}, which the map leaves out."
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
                    $"{spots} spots are off the tissue. "
                        + $"To leave them out, add LoadOptions.Where = (\"{VisiumPositions.InTissue}\", [\"1\"])."
                )
            );
        }
    }

    private bool AreDegrees(NodeCoordinates coordinates, IReadOnlyList<string> names)
    {
        var units = new UnitGuess(coordinates, names, reading);
        if (request.Options.Degrees is bool asked)
        {
            return units.AsAsked(asked);
        }

        return points is null ? units.OfShapes(source.Shapes!.System) : units.OfColumns(points.AreDegrees);
    }
}

/// <summary>Coordinates in the order of the attribute table's rows.</summary>
/// <param name="Coordinates">One for each row.</param>
/// <param name="Ids">The table's, or else their own. Null if neither has any.</param>
/// <param name="Annotations">The side columns of their file.</param>
internal sealed record JoinedCoordinates(
    NodeCoordinates Coordinates,
    IReadOnlyList<string>? Ids,
    Annotations Annotations
);
