namespace Gfl.Cli.Input;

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
