using Gfl.IO.Files;
using Gfl.IO.Tables;
using Gfl.IO.Text;
using PureHDF;

namespace Gfl.IO.Formats;

/// <summary>What obs says about the cells: their ids, their annotations and their slides.</summary>
internal sealed class AnnDataCells
{
    private readonly string path;
    private readonly IH5Group root;
    private readonly IH5Group obs;
    private readonly AnnDataFrames frames;
    private readonly Lazy<string[]> index;
    private readonly string? idColumn;
    private readonly bool isJoined;
    private readonly Dictionary<string, string[]> readColumns = [];

    /// <param name="path">The file.</param>
    /// <param name="root">Its root group.</param>
    /// <param name="index">The index of obs, which may still be being read.</param>
    /// <param name="idColumn">What LoadOptions.IdColumn names.</param>
    /// <param name="isJoined">Whether there is another file, whose ids any column of text could hold.</param>
    public AnnDataCells(string path, IH5Group root, Lazy<string[]> index, string? idColumn, bool isJoined)
    {
        this.path = path;
        this.root = root;
        this.index = index;
        this.idColumn = idColumn;
        this.isJoined = isJoined;
        obs = root.Group("obs");
        frames = new AnnDataFrames(path);
        Count = frames.Rows(obs);
        Columns = AnnDataFrames.Columns(obs);
    }

    public int Count { get; }

    public string[] Columns { get; }

    public IdCandidates IdCandidates =>
        field ??= new IdCandidates(
            path,
            [
                KeyColumn.Declared("obs_names", OfEachCell("the index of obs", index.Value)),
                .. Columns.Where(CouldBeIds).Select(KeyOf),
            ],
            Count
        );

    /// <summary>The names under uns/spatial, where scanpy and squidpy keep each slide's images.</summary>
    public string[] Slides =>
        root.LinkExists("uns") && root.Group("uns").LinkExists("spatial") && root.Get("uns/spatial") is IH5Group slides
            ? [.. slides.Children().OfType<IH5Group>().Select(slide => slide.Name)]
            : [];

    /// <summary>
    /// Adds the side columns, the categorical ones with few values, and which of those names the slides.
    /// </summary>
    public NodeTable Annotate(NodeTable table, string[] sideColumns)
    {
        bool IsWanted(string name) =>
            sideColumns.Contains(name, StringComparer.OrdinalIgnoreCase)
            || ColumnNames.LooksLikeSlide(name)
            || HasFewCategories(obs.Get(name));

        Annotations annotations = [];
        foreach (string name in Columns.Where(IsWanted))
        {
            annotations[name] = Text(name);
        }

        string[] slides = Slides;
        bool NamesSlides(string name) =>
            annotations[name].All(slides.Contains) && annotations[name].Distinct().Count() > 1;
        return table with { Annotations = annotations, SlideColumn = annotations.Keys.FirstOrDefault(NamesSlides) };
    }

    public bool HoldsNumbers(string column) => Text(column).Any(Cell.IsNumber);

    /// <summary>Only those of text, which every writer stores in a way that is read here.</summary>
    private static bool HasFewCategories(IH5Object column) =>
        column is IH5Group group
        && group.LinkExists("codes")
        && group.LinkExists("categories")
        && Unwrapped(group.Get("categories"))
            is IH5Dataset { Type.Class: H5DataTypeClass.VariableLength, Space.Dimensions: [<= FewValues.MaxValues] };

    /// <summary>Since pandas 3, strings are nullable, and lie in a group beside their mask.</summary>
    private static IH5Object Unwrapped(IH5Object stored) =>
        stored is IH5Group nullable && nullable.LinkExists("values") ? nullable.Get("values") : stored;

    private string[] Text(string column)
    {
        if (!readColumns.TryGetValue(column, out string[]? cells))
        {
            cells = frames.Text(obs, column);
            readColumns.Add(column, cells);
        }

        return OfEachCell($"obs/{column}", cells);
    }

    private string[] OfEachCell(string element, string[] cells) =>
        cells.Length == Count
            ? cells
            : throw InputFile.Error(path, $"{element} has {cells.Length} rows, but obs has {Count}");

    private bool CouldBeIds(string name) =>
        ColumnNames.IsId(name)
        || name.Equals(idColumn, StringComparison.OrdinalIgnoreCase)
        || (isJoined && Unwrapped(obs.Get(name)) is IH5Dataset cells && Hdf5Values.HoldsText(cells));

    private KeyColumn KeyOf(string name) =>
        new(name, ColumnNames.KindOf(name, KeyColumn.NoColumn), Text(name)) { HasOwnName = true };
}
