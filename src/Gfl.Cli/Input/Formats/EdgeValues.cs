namespace Gfl.Cli.Input;

/// <summary>A number for each edge of an array, which is read only if it is the weight.</summary>
internal sealed record EdgeValues(EdgeNumber Number, Func<double[]> Read);
