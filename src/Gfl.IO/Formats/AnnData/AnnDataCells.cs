using Gfl.IO.Files;
using Gfl.IO.Stores;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Formats;

/// <summary>What obs says about the cells: their ids, their annotations and their slides.</summary>
/// <param name="root">Of the AnnData.</param>
/// <param name="index">The index of obs, which may still be being read.</param>
/// <param name="idColumn">What LoadOptions.IdColumn names.</param>
/// <param name="isJoined">Whether there is another file, whose ids any column of text could hold.</param>
internal sealed class AnnDataCells(StoreGroup root, Lazy<string[]> index, string? idColumn, bool isJoined)
{
    private readonly AnnDataFrame obs = new(root.Group("obs"));
    private readonly Dictionary<string, string[]> readColumns = [];
    private int? count;

    public int Count => count ??= obs.Rows;

    public string[] Columns => obs.Columns;

    public IdCandidates IdCandidates =>
        field ??= new IdCandidates(
            root.Store.Path,
            [
                KeyColumn.Declared("obs_names", OfEachCell("the index of obs", index.Value)),
                .. Columns.Where(CouldBeIds).Select(KeyOf),
            ],
            Count
        );

    /// <summary>The names under uns/spatial, where scanpy and squidpy keep each slide's images.</summary>
    public string[] Slides => field ??= FindSlides();

    /// <summary>
    /// Adds the side columns, the categorical ones with few values, and which of those names the slides.
    /// </summary>
    public NodeTable Annotate(NodeTable table, string[] sideColumns)
    {
        bool IsWanted(string name) =>
            sideColumns.Contains(name, StringComparer.OrdinalIgnoreCase) || CouldNameSlides(name);

        Annotations annotations = [];
        foreach (string name in Columns.Where(IsWanted))
        {
            annotations[name] = Text(name);
        }

        string[] slides = Slides;
        bool NamesSlides(string name) =>
            annotations[name].All(slides.Contains) && annotations[name].Distinct().Count() > 1;
        return table with
        {
            Annotations = new Annotations([.. annotations, .. table.Annotations]),
            OtherColumns = Columns,
            SlideColumn = annotations.Keys.FirstOrDefault(NamesSlides),
        };
    }

    public bool HoldsNumbers(string column) => Text(column).Any(Cell.IsNumber);

    public string[] Text(string column)
    {
        if (!readColumns.TryGetValue(column, out string[]? cells))
        {
            cells = obs.Text(column);
            readColumns.Add(column, cells);
        }

        return OfEachCell($"obs/{column}", cells);
    }

    /// <summary>A subset of an AnnData still lists the slides whose cells it has lost.</summary>
    private string[] FindSlides()
    {
        string[] listed = root.Find("uns/spatial") is StoreGroup slides
            ? Array.FindAll(slides.Members, name => slides.Find(name) is StoreGroup)
            : [];
        if (listed.Length < 2)
        {
            return listed;
        }

        string[]? slideOfCell = Columns
            .Where(CouldNameSlides)
            .Select(Text)
            .FirstOrDefault(cells => cells.All(listed.Contains));
        return slideOfCell is null ? listed : [.. listed.Intersect(slideOfCell)];
    }

    private bool CouldNameSlides(string column) =>
        ColumnNames.LooksLikeSlide(column) || obs.HasCategoriesUpTo(column, FewValues.MaxValues);

    private string[] OfEachCell(string element, string[] cells) =>
        cells.Length == Count
            ? cells
            : throw InputFile.Error(root.Store.Path, $"{element} has {cells.Length} rows, but obs has {Count}");

    private bool CouldBeIds(string name) =>
        ColumnNames.IsId(name)
        || name.Equals(idColumn, StringComparison.OrdinalIgnoreCase)
        || (isJoined && obs.HoldsStrings(name));

    private KeyColumn KeyOf(string name) =>
        new(name, ColumnNames.KindOf(name, KeyColumn.NoColumn), Text(name)) { HasOwnName = true };
}
