using System.Text.RegularExpressions;
using Gfl.IO.Tables;

namespace Gfl.IO.Spatial;

/// <summary>Columns whose names say that they are coordinates.</summary>
/// <param name="Columns">Those of x, y and perhaps z.</param>
/// <param name="AreDegrees">Whether they are named as longitude and latitude.</param>
/// <param name="ArePlain">Whether the names are the usual ones, and not variations such as pickup_lon.</param>
internal sealed partial record Axes(int[] Columns, bool AreDegrees, bool ArePlain)
{
    private const string CoordinateWord =
        "coord(inate)?s?|cent(er|re|roid)|pos(ition)?|loc(ation)?|point|spatial|global";
    private const string UnitWord = @"pixels?|px|utm|um|microns?|mm|local|cell|slide|section|fov|\d";

    private static readonly Spelling[] Spellings =
    [
        new("x", "y", AreDegrees: false),
        new("pxlcolinfullres", "pxlrowinfullres", AreDegrees: false),
        new("imagecol", "imagerow", AreDegrees: false),
        new("xcentroid", "ycentroid", AreDegrees: false),
        new("east", "north", AreDegrees: false),
        new("easting", "northing", AreDegrees: false),
        .. from x in new[] { "longitude", "long", "lon", "lng" }
        from y in new[] { "latitude", "lat" }
        select new Spelling(x, y, AreDegrees: true),
    ];

    /// <summary>Every pair in a header: the plain before the variations, and among them the planar first.</summary>
    public static Axes[] Find(string[] header)
    {
        ILookup<string, int> columnsOf = Enumerable
            .Range(0, header.Length)
            .ToLookup(column => ColumnNames.Bare(header[column]));

        // R calls a column of row numbers X, which may stand beside x and y.
        bool MixesCase(Axes axes) =>
            header[axes.Columns[0]].Any(char.IsLower) != header[axes.Columns[1]].Any(char.IsLower);

        IEnumerable<Axes> all = Spellings.SelectMany(spelling => FindPairs(columnsOf, spelling));
        return [.. all.OrderByDescending(axes => axes.ArePlain).ThenBy(MixesCase).DistinctBy(axes => axes.Columns[1])];
    }

    /// <summary>The columns that an option names. Latitude may come first.</summary>
    public static Axes Named(string path, string[] header, string[] names, string option)
    {
        int[] columns = Array.ConvertAll(names, name => ColumnNames.Require(path, header, name, option));
        Axes? degrees = Array.Find(Find(header), axes =>
            axes.AreDegrees && axes.Columns.ToHashSet().SetEquals(columns)
        );
        return degrees ?? new Axes(columns, AreDegrees: false, ArePlain: true);
    }

    public string[] NamesIn(string[] header) => Array.ConvertAll(Columns, column => header[column]);

    private static IEnumerable<Axes> FindPairs(ILookup<string, int> columnsOf, Spelling spelling) =>
        from named in columnsOf
        where named.Key.Contains(spelling.X, StringComparison.Ordinal)
        from at in Enumerable.Range(0, named.Key.Length)
        where named.Key.AsSpan(at).StartsWith(spelling.X)
        let rest = named.Key.Remove(at, spelling.X.Length)
        where spelling.AreDegrees || OnlyCoordinateWords().IsMatch(rest)
        from x in named
        from y in columnsOf[rest.Insert(at, spelling.Y)]
        let depth = named.Key == "x" ? columnsOf["z"].Take(1) : []
        select new Axes([x, y, .. depth], spelling.AreDegrees, ArePlain: rest.Length == 0);

    /// <summary>What may stand beside x and y in their names. pandas ends any merged column in _x or _y.</summary>
    [GeneratedRegex($"^({CoordinateWord}|{UnitWord})*$")]
    private static partial Regex OnlyCoordinateWords();

    private sealed record Spelling(string X, string Y, bool AreDegrees);
}
