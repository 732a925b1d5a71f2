namespace Gfl.Cli.Input;

/// <summary>A node or an edge, with its properties by name.</summary>
internal sealed record GraphElement(long Line, Dictionary<string, object?> Properties)
{
    /// <summary>The property, or empty if it is absent or not text.</summary>
    public string Text(string property) => Properties.GetValueOrDefault(property) as string ?? "";
}
