namespace Gfl.Cli.Input;

/// <summary>A table whose header may not be decided yet.</summary>
/// <param name="source">The table.</param>
/// <param name="askedNames">The columns that flags name.</param>
/// <param name="asked">What its flag says.</param>
/// <param name="holdsPlaces">False for the attributes.</param>
internal sealed class OpenHeader(TableSource source, string[] askedNames, bool? asked, bool holdsPlaces)
{
    public const string PlaceFlag = "--coordinate-header";

    private readonly HeaderGuess? guess = source.Survey is Survey survey
        ? new HeaderGuess(survey, askedNames, holdsPlaces ? PlaceFlag : "--header") { MayHaveOtherNodes = holdsPlaces }
        : null;

    private Roster? decided = source.Roster;

    /// <summary>Until it is decided, the rows that are sure to be nodes.</summary>
    public Roster Roster => decided ?? source.Survey!.WithHeader with { Count = null };

    public int Clarity => decided is null && asked is null ? guess!.Clarity : int.MaxValue;

    public void RecogniseVisium(Reading reading)
    {
        if (asked != true && source.Survey is Survey survey && VisiumPositions.LacksHeader(survey))
        {
            decided = survey.WithoutHeader(VisiumPositions.Header);
            reading.Decide(
                new Decision(source.Path, "header", "none", "it is laid out as Space Ranger's spots", PlaceFlag)
            );
        }
    }

    public void Decide(Roster[] others, Reading reading) => decided ??= guess!.Decide(asked, others, reading);
}
