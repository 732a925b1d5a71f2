using Gfl.Cli.Input.Files;

namespace Gfl.Cli.Input.Matrices;

/// <summary>SciPy's compressed rows or columns, as a file claims them. Each row or column is a slice.</summary>
/// <param name="Order">Whether the slices are rows or columns.</param>
/// <param name="Sides">The numbers of rows and of columns.</param>
/// <param name="Offsets">Slice s holds the entries from Offsets[s] up to Offsets[s + 1].</param>
/// <param name="Indices">Each entry's place in its slice.</param>
/// <param name="Values">Each entry's value.</param>
internal sealed record CompressedMatrix(
    MatrixOrder Order,
    double[] Sides,
    double[] Offsets,
    double[] Indices,
    double[] Values
)
{
    public SparseEntries ToEntries(string path)
    {
        var shape = MatrixShape.Of(path, Sides);
        int slices = Order == MatrixOrder.ByRow ? shape.Rows : shape.Columns;
        if (!Describes(slices))
        {
            string cause = $"indptr, indices and data do not describe a {shape.Rows} by {shape.Columns} matrix";
            throw InputFile.Error(path, cause);
        }

        var matrix = new SparseEntries(path, shape, capacity: Values.Length);
        for (int slice = 0; slice < slices; slice++)
        {
            for (int entry = (int)Offsets[slice]; entry < Offsets[slice + 1]; entry++)
            {
                matrix.AddToSlice(Order, slice, Indices[entry], Values[entry]);
            }
        }

        return matrix;
    }

    private bool Describes(int slices) =>
        Offsets.Length == slices + 1
        && Indices.Length == Values.Length
        && Offsets[0] == 0
        && Offsets[^1] == Values.Length
        && Offsets.All(double.IsInteger)
        && Enumerable.Range(0, slices).All(slice => Offsets[slice] <= Offsets[slice + 1]);
}
