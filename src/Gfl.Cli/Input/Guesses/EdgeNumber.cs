namespace Gfl.Cli.Input;

/// <summary>A number that the edges of a file have.</summary>
/// <param name="Name">What the file calls it, or empty.</param>
/// <param name="Description">For people, such as "column 3".</param>
internal sealed record EdgeNumber(string Name, string Description)
{
    /// <summary>For a format whose numbers are weights by its definition.</summary>
    public static EdgeNumber Weight(string description) => new("weight", description);
}
