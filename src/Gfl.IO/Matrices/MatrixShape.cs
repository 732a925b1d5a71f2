using Gfl.IO.Files;

namespace Gfl.IO.Matrices;

/// <summary>The sides of a matrix, within the limits.</summary>
internal readonly record struct MatrixShape(int Rows, int Columns)
{
    /// <summary>Checks the sides that a file claims.</summary>
    public static MatrixShape Of(string path, double[] sides)
    {
        if (sides is not [double rows, double columns])
        {
            throw InputFile.Error(path, $"expected a matrix, but it has {sides.Length} dimensions");
        }

        return new MatrixShape(Limits.Side(path, rows), Limits.Side(path, columns));
    }
}

/// <summary>Whether a file stores a matrix row after row, or column after column.</summary>
internal enum MatrixOrder
{
    ByRow,
    ByColumn,
}
