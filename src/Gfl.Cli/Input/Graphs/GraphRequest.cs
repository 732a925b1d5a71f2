namespace Gfl.Cli.Input;

/// <summary>What flags say about the file of a graph. Null is left to be guessed.</summary>
internal sealed record GraphRequest
{
    public EdgeLayout? Layout { get; init; }

    public bool? HasHeader { get; init; }

    /// <summary>Those of the source, the target and perhaps the weight, or empty.</summary>
    public string[] Columns { get; init; } = [];

    /// <summary>True to take an edge's number as its weight whatever it is called, and false to take none.</summary>
    public bool? Weighted { get; init; }
}
