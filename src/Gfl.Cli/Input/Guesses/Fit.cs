namespace Gfl.Cli.Input;

/// <summary>
/// How much a pair of keys says that it is the one to join on, the least first. A partial match ends in an error that
/// names the ids which are missing, and that is better than a join on numbers that match by chance.
/// </summary>
internal enum Fit
{
    None,
    PartialNumbers,

    /// <summary>Row numbers on both sides.</summary>
    Numbers,
    Partial,

    /// <summary>Row numbers in columns that are named as ids.</summary>
    NamedNumbers,
    Whole,
}
