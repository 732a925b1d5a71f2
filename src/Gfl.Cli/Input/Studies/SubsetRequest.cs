namespace Gfl.Cli.Input;

/// <summary>The rows to keep.</summary>
/// <param name="File">A table of their ids, or null for all rows.</param>
/// <param name="Column">Of that table, or without one of the attributes. Null for no condition.</param>
/// <param name="Values">What the column must hold.</param>
internal sealed record SubsetRequest(string? File, string? Column, string[] Values)
{
    public bool KeepsAll => File is null && Column is null;
}
