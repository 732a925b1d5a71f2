namespace Gfl.Cli.Input;

/// <summary>Whether a file stores a matrix row after row, or column after column.</summary>
internal enum MatrixOrder
{
    ByRow,
    ByColumn,
}
