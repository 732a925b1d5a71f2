namespace Gfl.Cli.Input.Formats;

/// <summary>What is wanted from a file.</summary>
internal enum Role
{
    Attributes,
    Graph,
    Places,
}
