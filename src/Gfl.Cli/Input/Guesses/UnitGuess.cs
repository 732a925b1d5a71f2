using Gfl.Cli.Messages;

namespace Gfl.Cli.Input;

/// <summary>
/// Whether places are longitude and latitude. Only the nodes' own places count, and not a row of totals.
/// </summary>
/// <param name="places">One for each node.</param>
/// <param name="ids">Of the nodes.</param>
/// <param name="reading">Receives the decision.</param>
internal sealed class UnitGuess(Places places, IReadOnlyList<string> ids, Reading reading)
{
    private const string Flag = "--degrees";

    private readonly int[] outside =
    [
        .. Enumerable
            .Range(0, places.Count)
            .Where(node => places.IsKnown(node) && !Degrees.CouldBe(places.PointOf(node))),
    ];

    public bool AsAsked(bool inDegrees)
    {
        if (inDegrees && places.Dimensions != 2)
        {
            string cause = $"degrees are pairs, but there are {places.Dimensions} coordinates";
            throw InputFile.Error(places.Path, $"{cause}. Name two with {AxisGuess.Flag}");
        }

        return inDegrees && outside.Length > 0
            ? throw OutOfRange($"{Flag} says yes")
            : Record(inDegrees, Decision.AsAsked);
    }

    public bool OfColumns(bool areNamedAsDegrees) =>
        areNamedAsDegrees
            ? Believe("the columns are named as longitude and latitude")
            : Record(inDegrees: false, "the columns are not named as longitude and latitude");

    public bool OfShapes(ReferenceSystem? system) =>
        system switch
        {
            null => Record(inDegrees: false, "the file names no coordinate system"),
            { IsGeographic: true } => Believe("its coordinate system is geographic"),
            { IsGeographic: false } => Record(inDegrees: false, "its coordinate system is not geographic"),
            _ when outside.Length == 0 => Record(inDegrees: true, "every place is within their range"),
            _ => Record(inDegrees: false, "some places are beyond the range of degrees"),
        };

    /// <summary>A claim that most places contradict gives way. One that a few contradict is an error.</summary>
    private bool Believe(string claim)
    {
        if (outside.Length == 0)
        {
            return Record(inDegrees: true, claim);
        }

        bool fitsSwapped = outside.All(node => Degrees.CouldBe([places.PointOf(node)[1], places.PointOf(node)[0]]));
        if (2 * outside.Length <= places.Count || fitsSwapped)
        {
            throw OutOfRange(claim);
        }

        return Record(inDegrees: false, $"most places are beyond the range of degrees, though {claim}", isUnsure: true);
    }

    private InputException OutOfRange(string claim)
    {
        string nodes = Phrase.List(Array.ConvertAll(outside, node => ids[node]));
        string cause = $"{claim}, but the places of {nodes} are no longitude and latitude";
        return InputFile.Error(places.Path, $"{cause}. Correct them, or add {Flag} no");
    }

    private bool Record(bool inDegrees, string reason, bool isUnsure = false)
    {
        string answer = inDegrees ? "degrees on the sphere" : "straight distances";
        reading.Decide(new Decision(places.Path, "units", answer, reason, Flag), isUnsure);
        return inDegrees;
    }
}
