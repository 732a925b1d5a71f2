using Gfl.Admm.Numerics;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>The matrix products, against plain sums.</summary>
internal static class LinearChecks
{
    public static IEnumerable<Comparison> Products(CheckCase test)
    {
        (int rows, int inner, int columns) = (
            (test.Shape.Nodes * test.Shape.Samples) + 30,
            test.Shape.Hidden2,
            test.Shape.Latent
        );
        double[][] left = test.Normal(rows, inner),
            right = test.Normal(inner, columns),
            tall = test.Normal(rows, columns);
        var sparse = new SparseMatrix();

        // Rows have from no entries to a third of the columns.
        double[][] thinned = Times(rows, row =>
            Times(inner, k => row % 5 > 0 && test.Below(3) == 0 ? left[row][k] : 0)
        );
        foreach (double[] row in thinned)
        {
            Array.ForEach([.. Enumerable.Range(0, inner).Where(k => row[k] != 0)], k => sparse.Add(k, (float)row[k]));
            sparse.EndRow();
        }

        static FloatMatrix AsTable(double[][] values) => new(Floats(Flat(values)), values[0].Length);
        static IEnumerable<double> Product(double[][] a, double[][] b) =>
            Flat(Times(a.Length, i => Times(b[0].Length, j => a[i].Select((value, k) => value * b[k][j]).Sum())));
        yield return Comparison.Of(
            "row product",
            Product(left, right),
            test.Backend.Times(AsTable(left), DoubleMatrix.Of(inner, columns, (k, j) => right[k][j])).Values
        );
        yield return Comparison.Of(
            "sparse product",
            Product(thinned, right),
            test.Backend.Times(sparse, AsTable(right)).Values
        );
        yield return Comparison.Of(
            "cross product",
            Product(Times(inner, k => Times(rows, row => left[row][k])), tall),
            test.Backend.Cross(AsTable(left), AsTable(tall)).Values
        );
    }
}
