using Gfl.IO.Files;
using Gfl.IO.Spatial;

namespace Gfl.IO.Inference;

/// <summary>
/// Whether coordinates are longitude and latitude. Only the nodes' own coordinates count, and not a row of totals.
/// </summary>
/// <param name="coordinates">One for each node.</param>
/// <param name="ids">Of the nodes.</param>
/// <param name="reading">Receives the decision.</param>
internal sealed class UnitGuess(NodeCoordinates coordinates, IReadOnlyList<string> ids, Reading reading)
{
    private const string Option = "LoadOptions.Degrees";

    private readonly int[] outside =
    [
        .. Enumerable
            .Range(0, coordinates.Count)
            .Where(node => coordinates.IsKnown(node) && !Degrees.CouldBe(coordinates.PointOf(node))),
    ];

    public bool AsAsked(bool inDegrees)
    {
        if (inDegrees && coordinates.Dimensions != 2)
        {
            string cause = $"degrees are pairs, but there are {coordinates.Dimensions} coordinates";
            throw InputFile.Error(coordinates.Path, $"{cause}. Name two with {AxisGuess.Option}");
        }

        return inDegrees && outside.Length > 0
            ? throw OutOfRange($"{Option} says that they are degrees")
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
            _ when outside.Length == 0 => Record(inDegrees: true, "every point is within their range"),
            _ => Record(inDegrees: false, "some points are beyond the range of degrees"),
        };

    /// <summary>A claim that most places contradict gives way. One that a few contradict is an error.</summary>
    private bool Believe(string claim)
    {
        if (outside.Length == 0)
        {
            return Record(inDegrees: true, claim);
        }

        bool fitsSwapped = outside.All(node =>
            Degrees.CouldBe([coordinates.PointOf(node)[1], coordinates.PointOf(node)[0]])
        );
        if (2 * outside.Length <= coordinates.Count || fitsSwapped)
        {
            throw OutOfRange(claim);
        }

        return Record(inDegrees: false, $"most points are beyond the range of degrees, though {claim}", isUnsure: true);
    }

    private InputException OutOfRange(string claim)
    {
        string nodes = Wording.List(Array.ConvertAll(outside, node => ids[node]));
        string cause = $"{claim}, but the coordinates of {nodes} are no longitude and latitude";
        return InputFile.Error(
            coordinates.Path,
            $"{cause}. Correct them. If none of the coordinates are degrees, add {Option} = false"
        );
    }

    private bool Record(bool inDegrees, string reason, bool isUnsure = false)
    {
        string answer = inDegrees ? "degrees on the sphere" : "straight distances";
        reading.Decide(new Decision(coordinates.Path, "units", answer, reason, Option), isUnsure);
        return inDegrees;
    }
}
