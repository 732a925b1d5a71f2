namespace Gfl.Cli.Input;

/// <summary>Places in the order of the attribute table's rows.</summary>
/// <param name="Places">One for each row.</param>
/// <param name="Ids">The table's, or else their own. Null if neither has any.</param>
/// <param name="Annotations">The side columns of their file.</param>
internal sealed record JoinedPlaces(Places Places, IReadOnlyList<string>? Ids, Annotations Annotations);
