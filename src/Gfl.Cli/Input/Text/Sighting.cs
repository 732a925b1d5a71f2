namespace Gfl.Cli.Input;

/// <summary>A cell that is remembered for a later message, and the line it was seen on.</summary>
internal readonly record struct Sighting(string Text, long Line);
