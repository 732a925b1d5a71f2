using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Gfl.IO.Formats;

/// <summary>
/// A NumPy archive that holds a whole data frame: names, text columns and shapes beside the numbers. It is how the
/// Python package hands one over, with nothing but NumPy.
/// </summary>
internal sealed class LabelledNpzFile(string path, ReadContext context) : NpzFile(path, context)
{
    public const string Mark = $"{ColumnLabels}.npy";

    private const string Numbers = "X";
    private const string ColumnLabels = "gfl_columns";
    private const string RowLabels = "gfl_rows";
    private const string TextLabels = "gfl_text_columns";
    private const string Points = "spatial";
    private const string Shapes = "gfl_wkb";

    public override bool HasOwnCoordinates =>
        WithArchive(archive => archive.Contains(Points) || archive.Contains(Shapes));

    private TableSource Table => field ??= WithArchive(ReadFrame);

    public override TableSource OpenTable(EdgeSet? graph) =>
        Request.Options.Transpose
            ? throw Error("its rows are its nodes, so LoadOptions.Transpose does not apply")
            : Table;

    public override CoordinateSource OpenCoordinates() => WithArchive(ReadCoordinates);

    private static bool HasFewValues(string[] cells) =>
        cells.Distinct().Take(FewValues.MaxValues + 1).Count() <= FewValues.MaxValues;

    private CoordinateSource ReadCoordinates(NumpyArchive archive)
    {
        if (archive.Contains(Points))
        {
            AttributeTable points = archive.ReadTable(Points, transpose: false, archive.ReadTexts("gfl_axes"));
            return new CoordinateSource(TableSource.Of(new NodeTable(Path, points)) with { Origin = Path });
        }

        return new CoordinateSource(Table, archive.Contains(Shapes) ? ReadShapes(archive) : null);
    }

    private ShapeLayer ReadShapes(NumpyArchive archive)
    {
        byte[][] pieces = archive.ReadPieces(Shapes, archive.ReadVector($"{Shapes}_lengths"));
        RequireRows("shapes", pieces.Length, Table.IdCandidates!.Count!.Value);
        var reader = new WKBReader { IsStrict = false };
        Geometry?[] shapes = Array.ConvertAll(pieces, piece => piece.Length == 0 ? null : reader.Read(piece));
        return new ShapeLayer(
            shapes,
            archive.ReadTexts("gfl_crs") is [string crs] ? ReferenceSystem.OfText(crs) : null
        );
    }

    private TableSource ReadFrame(NumpyArchive archive)
    {
        AttributeTable values = archive.Contains(Numbers)
            ? ReadNumbers(archive)
            : throw Error($"it has no array {Numbers}");
        string[] textNames = archive.ReadTexts(TextLabels) ?? [];
        string[][] texts = [.. textNames.Select((_, column) => ReadCells(archive, $"gfl_text_{column}", values.Rows))];
        KeyColumn[] index = archive.Contains(RowLabels)
            ? [KeyColumn.Declared("index", ReadCells(archive, RowLabels, values.Rows))]
            : [];

        // The text columns follow the numbers.
        string[] header = [.. values.Names, .. textNames];
        string[] CellsOf(int column) =>
            column < values.Columns ? TableShapes.AsText(Path, values, column) : texts[column - values.Columns];
        bool CouldBeIds(int column) =>
            ColumnNames.IsId(header[column])
            || header[column].Equals(Request.Options.IdColumn, StringComparison.OrdinalIgnoreCase);
        KeyColumn KeyOf(int column) =>
            new(header[column], ColumnNames.KindOf(header[column], column), CellsOf(column))
            {
                Column = column,
                HasOwnName = true,
            };

        IEnumerable<KeyColumn> keys = Enumerable.Range(0, header.Length).Where(CouldBeIds).Select(KeyOf);
        var candidates = new IdCandidates(Path, [.. index, .. keys], values.Rows) { Header = header, HasHeader = true };
        return new TableSource(Path, (_, request) => Choose(values, header, CellsOf, request))
        {
            IdCandidates = candidates,
            Origin = Path,
        };
    }

    private AttributeTable ReadNumbers(NumpyArchive archive)
    {
        string[] names = archive.ReadTexts(ColumnLabels)!;
        if (names.Length > 0)
        {
            return archive.ReadTable(Numbers, transpose: false, names);
        }

        return TableShapes.FromRows(Path, archive.ReadMatrix(Numbers).Rows, names, (_, _) => 0);
    }

    private NodeTable Choose(AttributeTable values, string[] header, Func<int, string[]> cellsOf, TableRequest request)
    {
        int[] side = request.FindSideColumns(header);
        int[] chosen = [.. request.Choose(Path, header).Except(side)];
        int[] numbers = Array.FindAll(chosen, column => column < values.Columns);
        int[] leftOut = Array.FindAll(chosen, column => column >= values.Columns);
        if (numbers.Length == 0 && !request.MayLackNumbers)
        {
            throw Error("it has no columns of numbers. To use columns of text, name them with LoadOptions.Categorical");
        }

        Annotations annotations = [];
        foreach (int column in side.Concat(leftOut.Where(column => HasFewValues(cellsOf(column)))))
        {
            annotations[header[column]] = cellsOf(column);
        }

        return new NodeTable(Path, TableShapes.Select(values, numbers))
        {
            Annotations = annotations,
            TextColumns = Array.ConvertAll(leftOut, column => header[column]),
        };
    }

    private string[] ReadCells(NumpyArchive archive, string name, int rows)
    {
        string[] cells = archive.ReadTexts(name) ?? throw Error($"it has no array {name}");
        RequireRows($"cells in {name}", cells.Length, rows);
        return cells;
    }

    private void RequireRows(string what, int count, int rows)
    {
        if (count != rows)
        {
            throw Error($"there are {count} {what} for {rows} rows");
        }
    }
}
