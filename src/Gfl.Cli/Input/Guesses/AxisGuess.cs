using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Input.Text;
using Gfl.Cli.Messages;
using MathNet.Numerics.Statistics;

namespace Gfl.Cli.Input.Guesses;

/// <summary>Which columns of a table are the coordinates.</summary>
/// <param name="source">The table.</param>
/// <param name="roster">Its header and keys.</param>
/// <param name="request">Its columns of ids and its side columns.</param>
/// <param name="reading">Receives the decision.</param>
internal sealed class AxisGuess(TableSource source, Roster roster, TableRequest request, Reading reading)
{
    public const string Flag = "--coordinate-columns";

    /// <summary>
    /// Two projections of the same places correlate at least so much, and other variables hardly ever.
    /// </summary>
    private const double SamePlaces = 0.9;

    /// <summary>The columns that a flag names, or else those whose names suggest it.</summary>
    public static Axes[] Candidates(Roster roster, string[] asked) =>
        asked.Length > 0 ? [Axes.Named(roster.Path, roster.Header, asked, Flag)] : Axes.Find(roster.Header);

    /// <summary>
    /// A pair without numbers gives way to the next. Pairs that differ about the places are an error.
    /// </summary>
    public Points Decide(string[] asked)
    {
        Axes[] candidates = Candidates(roster, asked);
        foreach (IGrouping<bool, Axes> tier in candidates.GroupBy(axes => axes.ArePlain))
        {
            Points[] usable = [.. tier.Select(ReadNamed).OfType<Points>()];
            if (usable.Length > 0)
            {
                RequireSamePlaces(usable);
                string reason = asked.Length > 0 ? Decision.AsAsked : "they are named so";
                Record(usable[0], reason, isUnsure: usable[0].Names[0] != roster.Header[candidates[0].Columns[0]]);
                return usable[0] with { Columns = [.. usable.SelectMany(points => points.Columns)] };
            }
        }

        return candidates.Length == 0
            ? ReadUnnamed()
            : throw Error($"the columns {Phrase.List(candidates[0].NamesIn(roster.Header))} do not hold numbers");
    }

    /// <summary>Whether each of the first two axes of one goes with an axis of the other.</summary>
    private static bool Agree(Places first, Places second)
    {
        int[] known = [.. Enumerable.Range(0, first.Count).Where(row => first.IsKnown(row) && second.IsKnown(row))];
        double[] Axis(Places places, int axis) => Array.ConvertAll(known, row => places.PointOf(row)[axis]);
        bool Follows(int axis, int other) =>
            Math.Abs(Correlation.Pearson(Axis(first, axis), Axis(second, other))) >= SamePlaces;
        return (Follows(0, 0) && Follows(1, 1)) || (Follows(0, 1) && Follows(1, 0));
    }

    /// <summary>Null if they hold no numbers.</summary>
    private Points? ReadNamed(Axes axes)
    {
        NodeTable table = source.Read(roster, request with { Only = axes.Columns, Reserved = [] });
        int[] inFileOrder = [.. axes.Columns.Distinct().Order()];
        if (table.Values.Columns != inFileOrder.Length)
        {
            return null;
        }

        int[] order = Array.ConvertAll(axes.Columns, column => Array.IndexOf(inFileOrder, column));
        var places = Places.Of(source.Path, table.Values, order);
        return Enumerable.Range(0, places.Count).Any(places.IsKnown)
            ? new Points(places, axes.Columns, axes.NamesIn(roster.Header), axes.AreDegrees, table.Annotations)
            : null;
    }

    private Points ReadUnnamed()
    {
        // Beside two more columns, one that counts the rows is no axis.
        int[] counters = [.. roster.Keys.Where(IdGuess.NumbersRows).Select(key => key.Column)];
        int[] reserved = roster.Header.Length - request.Reserved.Union(counters).Count() >= 2 ? counters : [];
        NodeTable table = source.Read(roster, request with { Reserved = [.. request.Reserved, .. reserved] });
        string[] names = [.. table.Values.Names];
        if (names.Length is 0 or > Places.MostDimensions)
        {
            const string Rule = "coordinates need 1 to 3 columns of numbers, or columns named x and y, or lon and lat";
            throw Error($"{Rule}, but there are {Phrase.List(names.Length > 0 ? names : roster.Header)}");
        }

        var places = Places.Of(source.Path, table.Values, order: [.. Enumerable.Range(0, names.Length)]);
        int[] columns = Array.ConvertAll(names, name => Array.IndexOf(roster.Header, name));
        var points = new Points(places, columns, names, AreDegrees: false, table.Annotations);
        Record(points, "there are no other numbers", isUnsure: names.Length != 2 && source.Survey is not null);
        return points;
    }

    private void RequireSamePlaces(Points[] usable)
    {
        if (usable.Skip(1).FirstOrDefault(next => !Agree(usable[0].Places, next.Places)) is Points rival)
        {
            string pairs = $"{Phrase.List(usable[0].Names)} or {Phrase.List(rival.Names)}";
            throw Error($"the coordinates could be {pairs}, which are different places");
        }
    }

    private void Record(Points points, string reason, bool isUnsure) =>
        reading.Decide(new Decision(source.Path, "coordinates", Phrase.List(points.Names), reason, Flag), isUnsure);

    private InputException Error(string cause) => InputFile.Error(source.Path, $"{cause}. Name them with {Flag}");
}
