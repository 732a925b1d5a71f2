namespace Gfl.Cli.Input;

/// <summary>The ids of the table and of another file, where they have any.</summary>
/// <param name="Table">Of the attributes.</param>
/// <param name="Other">Of the graph or the places.</param>
/// <param name="IsMatched">False if each is only what looks like the ids of its own file.</param>
internal sealed record Link(Key? Table, Key? Other, bool IsMatched);
