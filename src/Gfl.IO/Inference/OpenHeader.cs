using Gfl.IO.Files;
using Gfl.IO.Formats;
using Gfl.IO.Tables;

namespace Gfl.IO.Inference;

/// <summary>A table whose header may not be decided yet.</summary>
/// <param name="source">The table.</param>
/// <param name="askedNames">The columns that options name.</param>
/// <param name="asked">What its option says.</param>
/// <param name="holdsCoordinates">False for the attributes.</param>
internal sealed class OpenHeader(TableSource source, string[] askedNames, bool? asked, bool holdsCoordinates)
{
    public const string CoordinateHeaderOption = "LoadOptions.CoordinateHeader";

    private readonly HeaderGuess? guess = source.ColumnScan is ColumnScan scan
        ? new HeaderGuess(scan, askedNames, holdsCoordinates ? CoordinateHeaderOption : "LoadOptions.Header")
        {
            MayHaveOtherNodes = holdsCoordinates,
        }
        : null;

    private IdCandidates? decided = source.IdCandidates;

    /// <summary>Until it is decided, the rows that are sure to be nodes.</summary>
    public IdCandidates IdCandidates => decided ?? source.ColumnScan!.WithHeader with { Count = null };

    public int Clarity => decided is null && asked is null ? guess!.Clarity : int.MaxValue;

    public void RecogniseVisium(Reading reading)
    {
        if (asked != true && source.ColumnScan is ColumnScan scan && VisiumPositions.LacksHeader(scan))
        {
            decided = scan.WithoutHeader(VisiumPositions.Header);
            reading.Decide(
                new Decision(
                    source.Path,
                    "header",
                    "none",
                    "it is laid out as Space Ranger's spots",
                    CoordinateHeaderOption
                )
            );
        }
    }

    public void Decide(IdCandidates[] others, Reading reading) => decided ??= guess!.Decide(asked, others, reading);
}
