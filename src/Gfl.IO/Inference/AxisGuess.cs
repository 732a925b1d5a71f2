using Gfl.IO.Files;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;

namespace Gfl.IO.Inference;

/// <summary>Which columns of a table are the coordinates.</summary>
/// <param name="source">The table.</param>
/// <param name="file">Its header and keys.</param>
/// <param name="request">Its columns of ids and its side columns.</param>
/// <param name="reading">Receives the decision.</param>
internal sealed class AxisGuess(TableSource source, IdCandidates file, TableRequest request, Reading reading)
{
    public const string Option = "LoadOptions.CoordinateColumns";

    /// <summary>The columns that an option names, or else those whose names suggest it.</summary>
    public static Axes[] Candidates(IdCandidates file, string[] asked) =>
        asked.Length > 0 ? [Axes.Named(file.Path, file.Header, asked, Option)] : Axes.Find(file.Header);

    /// <summary>
    /// A pair without numbers gives way to the next. Pairs that differ about the coordinates are an error.
    /// </summary>
    public Points Decide(string[] asked)
    {
        Axes[] candidates = Candidates(file, asked);
        foreach (IGrouping<bool, Axes> tier in candidates.GroupBy(axes => axes.ArePlain))
        {
            Points[] read = [.. tier.Select(axes => ReadNamed(axes, wereAsked: asked.Length > 0)).OfType<Points>()];
            Points[] usable = read.All(IsPlaceholder) ? read : Array.FindAll(read, points => !IsPlaceholder(points));
            if (usable.Length > 0)
            {
                RequireSameCoordinates(usable);
                string reason = asked.Length > 0 ? Decision.AsAsked : "they are named so";
                Record(usable[0], reason, isUnsure: usable[0].Names[0] != file.Header[candidates[0].Columns[0]]);
                return usable[0] with { Columns = [.. read.SelectMany(points => points.Columns)] };
            }
        }

        return candidates.Length == 0
            ? ReadUnnamed()
            : throw Error($"the columns {Wording.List(candidates[0].NamesIn(file.Header))} do not hold numbers");
    }

    /// <summary>A column that is not filled in often holds zeros.</summary>
    private static bool IsPlaceholder(Points points) =>
        points.Coordinates.Values.All(value => value is 0 or double.NaN);

    /// <summary>Null if they hold no numbers. An x and a y do without a z that holds none.</summary>
    private Points? ReadNamed(Axes axes, bool wereAsked)
    {
        string[] names = axes.NamesIn(file.Header);
        string[] sideColumns = [.. request.SideColumns.Except(names, StringComparer.OrdinalIgnoreCase)];
        NodeTable table = source.Read(
            file,
            request with
            {
                Only = axes.Columns,
                Reserved = [],
                SideColumns = sideColumns,
            }
        );
        int[] inFileOrder = [.. axes.Columns.Distinct().Order()];
        int[] order = Array.ConvertAll(axes.Columns, column => Array.IndexOf(inFileOrder, column));
        NodeCoordinates? coordinates =
            table.Values.Columns == inFileOrder.Length ? NodeCoordinates.Of(source.Path, table.Values, order) : null;
        if (coordinates is not null && Enumerable.Range(0, coordinates.Count).Any(coordinates.IsKnown))
        {
            return new Points(coordinates, axes.Columns, names, axes.AreDegrees, table.Annotations);
        }

        return axes.Columns is [int x, int y, _] && !wereAsked
            ? ReadNamed(axes with { Columns = [x, y] }, wereAsked)
            : null;
    }

    private Points ReadUnnamed()
    {
        // Beside two more columns, one that counts the rows is no axis.
        int[] counters = [.. file.Keys.Where(IdGuess.NumbersRows).Select(key => key.Column)];
        int[] reserved = file.Header.Length - request.Reserved.Union(counters).Count() >= 2 ? counters : [];
        NodeTable table = source.Read(file, request with { Reserved = [.. request.Reserved, .. reserved] });
        string[] names = [.. table.Values.Names];
        if (names.Length is 0 or > NodeCoordinates.MaxDimensions)
        {
            const string Rule = "coordinates need 1 to 3 columns of numbers, or columns named x and y, or lon and lat";
            throw Error($"{Rule}, but there are {Wording.List(names.Length > 0 ? names : file.Header)}");
        }

        var coordinates = NodeCoordinates.Of(source.Path, table.Values, order: [.. Enumerable.Range(0, names.Length)]);
        int[] columns = Array.ConvertAll(names, name => Array.IndexOf(file.Header, name));
        var points = new Points(coordinates, columns, names, AreDegrees: false, table.Annotations);
        Record(points, "there are no other numbers", isUnsure: names.Length != 2 && source.ColumnScan is not null);
        return points;
    }

    private void RequireSameCoordinates(Points[] usable)
    {
        if (
            usable.Skip(1).FirstOrDefault(next => !SameCoordinates.Agree(usable[0].Coordinates, next.Coordinates))
            is Points rival
        )
        {
            string pairs = $"{Wording.List(usable[0].Names)} or {Wording.List(rival.Names)}";
            throw Error($"the coordinates could be {pairs}, which are different places");
        }
    }

    private void Record(Points points, string reason, bool isUnsure) =>
        reading.Decide(new Decision(source.Path, "coordinates", Wording.List(points.Names), reason, Option), isUnsure);

    private InputException Error(string cause) => InputFile.Error(source.Path, $"{cause}. Name them with {Option}");
}

/// <summary>Coordinates that were read from the columns of a table, in its order.</summary>
/// <param name="Coordinates">The points.</param>
/// <param name="Columns">All that hold these places, in any projection.</param>
/// <param name="Names">Of those that were used.</param>
/// <param name="AreDegrees">Whether they are named as longitude and latitude.</param>
/// <param name="Annotations">The table's side columns.</param>
internal sealed record Points(
    NodeCoordinates Coordinates,
    int[] Columns,
    string[] Names,
    bool AreDegrees,
    Annotations Annotations
);
