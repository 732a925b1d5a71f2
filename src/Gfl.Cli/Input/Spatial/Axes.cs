using Gfl.Cli.Input.Tables;

namespace Gfl.Cli.Input.Spatial;

/// <summary>Columns whose names say that they are coordinates.</summary>
/// <param name="Columns">Those of x, y and perhaps z.</param>
/// <param name="AreDegrees">Whether they are named as longitude and latitude.</param>
/// <param name="ArePlain">Whether the names are the usual ones, and not variations such as pickup_lon.</param>
internal sealed record Axes(int[] Columns, bool AreDegrees, bool ArePlain)
{
    private static readonly (string X, string Y)[] Geographic =
    [
        ("longitude", "latitude"),
        ("long", "lat"),
        ("lon", "lat"),
        ("lng", "lat"),
    ];

    private static readonly (string X, string Y)[] Planar =
    [
        ("x", "y"),
        ("pxlcolinfullres", "pxlrowinfullres"),
        ("imagecol", "imagerow"),
        ("xcentroid", "ycentroid"),
        ("easting", "northing"),
    ];

    /// <summary>Names that differ in x and y need one of these, since pandas names merged columns so too.</summary>
    private static readonly string[] PlaceWords =
    [
        "coord",
        "cent",
        "pos",
        "loc",
        "point",
        "pixel",
        "px",
        "spatial",
        "global",
        "utm",
        "um",
    ];

    /// <summary>Every pair in a header: the plain before the variations, and among them the planar first.</summary>
    public static Axes[] Find(string[] header)
    {
        string[] bare = Array.ConvertAll(header, ColumnNames.Bare);
        Dictionary<string, int> columnOf = [];
        foreach ((int column, string name) in bare.Index())
        {
            columnOf.TryAdd(name, column);
        }

        IEnumerable<Axes> planar = Planar.SelectMany(pair => FindPairs(columnOf, pair, areDegrees: false));
        IEnumerable<Axes> geographic = Geographic.SelectMany(pair => FindPairs(columnOf, pair, areDegrees: true));
        IEnumerable<Axes> all = planar.Concat(geographic).Concat(MixedSpellings(columnOf));
        return [.. all.OrderByDescending(axes => axes.ArePlain).DistinctBy(axes => axes.Columns[0])];
    }

    /// <summary>The columns that a flag names. Latitude may come first.</summary>
    public static Axes Named(string path, string[] header, string[] names, string flag)
    {
        int[] columns = Array.ConvertAll(names, name => ColumnNames.Require(path, header, name, flag));
        Axes? degrees = Array.Find(Find(header), axes =>
            axes.AreDegrees && axes.Columns.ToHashSet().SetEquals(columns)
        );
        return degrees ?? new Axes(columns, AreDegrees: false, ArePlain: true);
    }

    public string[] NamesIn(string[] header) => Array.ConvertAll(Columns, column => header[column]);

    private static IEnumerable<Axes> FindPairs(
        Dictionary<string, int> columnOf,
        (string X, string Y) pair,
        bool areDegrees
    )
    {
        foreach ((string name, int column) in columnOf)
        {
            foreach (int at in Enumerable.Range(0, name.Length).Where(at => name.AsSpan(at).StartsWith(pair.X)))
            {
                string rest = name.Remove(at, pair.X.Length);
                bool namesPlace = rest.Length == 0 || pair.X != "x" || PlaceWords.Any(rest.Contains);
                if (namesPlace && columnOf.TryGetValue(rest.Insert(at, pair.Y), out int partner))
                {
                    bool hasDepth = name == "x" && columnOf.ContainsKey("z");
                    int[] columns = hasDepth ? [column, partner, columnOf["z"]] : [column, partner];
                    yield return new Axes(columns, areDegrees, ArePlain: rest.Length == 0);
                }
            }
        }
    }

    /// <summary>Such as longitude beside lat.</summary>
    private static IEnumerable<Axes> MixedSpellings(Dictionary<string, int> columnOf) =>
        from x in Geographic.Select(pair => pair.X).Where(columnOf.ContainsKey)
        from y in Geographic.Select(pair => pair.Y).Where(columnOf.ContainsKey)
        select new Axes([columnOf[x], columnOf[y]], AreDegrees: true, ArePlain: true);
}
