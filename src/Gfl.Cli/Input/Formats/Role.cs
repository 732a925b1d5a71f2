namespace Gfl.Cli.Input;

/// <summary>What is wanted from a file.</summary>
internal enum Role
{
    Attributes,
    Graph,
    Places,
}
