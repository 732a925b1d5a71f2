namespace Gfl.Cli.Output;

/// <summary>A result's name in its folder, and what writes it.</summary>
internal sealed record OutputFile(string Name, Action<Stream> Write);
