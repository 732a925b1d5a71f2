namespace Gfl.Cli.Input;

/// <summary>What an entry says about its mirror image across the diagonal.</summary>
internal enum MatrixSymmetry
{
    /// <summary>Nothing.</summary>
    General,

    /// <summary>It has the same value.</summary>
    Symmetric,

    /// <summary>It has the opposite value.</summary>
    SkewSymmetric,
}
