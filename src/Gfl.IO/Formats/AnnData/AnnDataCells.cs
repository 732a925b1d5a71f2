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
    private readonly Dictionary<string, string[]> readColumns = [];

    /// <param name="path">The file.</param>
    /// <param name="root">Its root group.</param>
    /// <param name="idColumn">What LoadOptions.IdColumn names.</param>
    /// <param name="isJoined">Whether there is another file, whose ids any column of text could hold.</param>
    public AnnDataCells(string path, IH5Group root, string? idColumn, bool isJoined)
    {
        this.path = path;
        this.root = root;
        obs = root.Group("obs");
        frames = new AnnDataFrames(path);
        Columns = AnnDataFrames.Columns(obs);

        string[] index = frames.Index(obs);
        Count = index.Length;
        bool CouldBeIds(string name) =>
            ColumnNames.IsId(name)
            || name.Equals(idColumn, StringComparison.OrdinalIgnoreCase)
            || (isJoined && Unwrapped(obs.Get(name)) is IH5Dataset cells && Hdf5Values.HoldsText(cells));

        KeyColumn KeyOf(string name) =>
            new(name, ColumnNames.KindOf(name, KeyColumn.NoColumn), Text(name)) { HasOwnName = true };
        IEnumerable<KeyColumn> others = Columns.Where(CouldBeIds).Select(KeyOf);
        IdCandidates = new IdCandidates(path, [KeyColumn.Declared("obs_names", index), .. others], Count);
    }

    public int Count { get; }

    public string[] Columns { get; }

    public IdCandidates IdCandidates { get; }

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

        return cells.Length == Count
            ? cells
            : throw InputFile.Error(path, $"obs/{column} has {cells.Length} rows, but obs has {Count}");
    }
}
